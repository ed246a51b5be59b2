using QtPatch.Analysis.Signals;
using QtPatch.Ecg;

namespace QtPatch.Analysis.Dispersion;

/// <summary>Averages a window's like beats in each lead (Özçakır 3.3.2).</summary>
internal sealed class WindowAverage
{
    private const int LeastBeats = 3;
    private const int Before = AveragedBeat.AlignmentIndex;
    private const int ShortestRr = 250 / Grid.PeriodMs;

    // Shares of the median RR. A shorter cycle ends in a premature beat, and a longer one hides a missed beat.
    private const double Premature = 0.8;
    private const double Pause = 1.6;

    // The level before the QRS is the mean of 15 ms, somewhere between these times before the alignment.
    private const int NearestLevel = 40 / Grid.PeriodMs;
    private const int FurthestLevel = 160 / Grid.PeriodMs;

    private readonly (int Index, int Next)[] _beats;
    private readonly int _levelOffset;
    private readonly int _length;

    /// <param name="found">The beats of the whole passage. Those in its core are averaged.</param>
    public WindowAverage(Passage passage, FoundBeat[] found)
    {
        double medianRr = BeatFinder.MedianRr(found);
        double leastRr = Math.Max(Premature * medianRr, ShortestRr);
        _beats =
        [
            .. from i in Enumerable.Range(0, Math.Max(found.Length - 1, 0))
               let index = found[i].Index
               let next = found[i + 1].Index
               where index >= Math.Max(passage.CoreStart, Before) && index < passage.CoreEnd
               where found[i].IsLike && found[i + 1].IsLike
               where next - index >= leastRr && next - index <= Pause * medianRr
               where i == 0 || index - found[i - 1].Index >= leastRr
               select (index, next),
        ];
        Leads = new LeadAverage?[passage.Microvolts.Length];
        if (_beats.Length >= LeastBeats)
        {
            RrMs = (int)Math.Round(_beats.Average(beat => beat.Next - beat.Index) * Grid.PeriodMs);
            _levelOffset = FlattestOffset(passage.Microvolts);
            _length = Math.Min(Before + _beats.Min(b => b.Next - b.Index) - _levelOffset, AveragedBeat.Capacity);
            Leads = [.. passage.Microvolts.Select(Average)];
        }
    }

    public int BeatCount => _beats.Length;

    public int RrMs { get; }

    /// <summary>Each stops short of the earliest next QRS. Null where there are too few beats without a gap.</summary>
    public IReadOnlyList<LeadAverage?> Leads { get; }

    private static double LevelAt(double[] lead, int index) => (lead[index - 1] + lead[index] + lead[index + 1]) / 3;

    /// <summary>The PQ segment: going back from the QRS, the first place where the leads are about flat.</summary>
    private int FlattestOffset(double[][] leads)
    {
        double[] steepness = [.. Enumerable.Range(NearestLevel, FurthestLevel - NearestLevel).Select(Steepness)];
        double flat = 3 * steepness.Min();
        int offset = Array.FindIndex(steepness, value => value <= flat);
        int? trough = Peaks.First(steepness, offset, steepness.Length, i => Peaks.IsTrough(steepness, i));
        return NearestLevel + (trough ?? offset);

        double Steepness(int offset) =>
            leads.Sum(lead => Math.Abs(Rise(lead, offset)) + Math.Abs(Rise(lead, offset + 2)));

        double Rise(double[] lead, int offset) =>
            _beats.Select(beat => lead[beat.Index - offset + 2] - lead[beat.Index - offset]).Measured().Sum();
    }

    private LeadAverage? Average(double[] lead)
    {
        double[][] beats = [.. _beats.Select(beat => Levelled(lead, beat)).Where(beat => !beat.Any(double.IsNaN))];
        return beats.Length >= LeastBeats ? new LeadAverage(beats) : null;
    }

    /// <summary>A beat, less the line from the level before its QRS to the level before the next.</summary>
    private double[] Levelled(double[] lead, (int Index, int Next) beat)
    {
        int levelIndex = beat.Index - _levelOffset;
        double level = LevelAt(lead, levelIndex);
        double rise = (LevelAt(lead, beat.Next - _levelOffset) - level) / (beat.Next - beat.Index);
        IEnumerable<int> samples = Enumerable.Range(beat.Index - Before, _length);
        return [.. samples.Select(i => lead[i] - level - (rise * (i - levelIndex)))];
    }
}
