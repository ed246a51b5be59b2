using QtPatch.Analysis.Signals;
using QtPatch.Records;

namespace QtPatch.Analysis.Offline;

/// <summary>
/// Zong, Saeed and Heldt (2006). A wave is where the trace is longer than a level line: the QRS onset is where that
/// excess begins, and the T end where it stops, in the lead with the largest T wave.
/// </summary>
internal sealed class CurveLengthMethod : IOfflineMethod
{
    private const double ChoiceSeconds = 30;

    // The paper levels this much on each side of a QRS onset, and sums over as long.
    private const int WindowMs = 160;

    // The paper sets 1 ms against one count of 0.5 µV.
    private const double TMicrovoltsPerMs = 0.5;

    // The QRS is sought on a coarser scale, on which P and T waves are all but level.
    private const double QrsMicrovoltsPerMs = 7;
    private const int QrsWindowMs = 130;
    private const double ShareOfTypicalBeat = 0.3;
    private const double LeastQrsExcess = 3;

    // The QRS begins where its length has grown by under this share of its top in each of some steps.
    private const double LevelShare = 0.01;
    private const int LevelSteps = 4;
    private const int StepMs = 4;

    private const int ShortestReliableQtMs = 250;
    private const int LongestReliableQtMs = 550;

    /// <summary>The paper's low-pass at 16 Hz, without its delay.</summary>
    private static readonly double[] Smoothing = Filters.MovingAverages(20, 20);

    /// <summary>
    /// The lead with the largest T wave in the first 30 s, between the beats of lead II or the first.
    /// </summary>
    public static Leads Choose(Leads candidates)
    {
        int qrsLead = candidates.Signals.Index()
            .FirstOrDefault(lead => lead.Item.Name.ToUpperInvariant().Split(' ')[^1] is "II" or "MLII").Index;
        using var source = new LeadsSource(candidates);
        double seconds = Math.Min(ChoiceSeconds, candidates.Recording.DurationSeconds);
        double[][] leads = Passage.Of(source, seconds, IOfflineMethod.RateHz, (int)ChoiceSeconds).First().Microvolts;
        int[] onsetsMs = [.. FindQrs(Smooth(leads[qrsLead])).Select(qrs => qrs.OnsetMs).OfType<int>()];
        int tLead = Enumerable.Range(0, leads.Length).MaxBy(lead => SizeOfT(leads[lead], onsetsMs));
        return new Leads(candidates.Recording, [candidates.Indices[tLead]]);
    }

    public IReadOnlyList<Marks> Delineate(double[] microvolts)
    {
        double[] smooth = Smooth(microvolts);
        List<Marks> beats = FindQrs(smooth);
        List<int> onsetsMs = [.. beats.Select(beat => beat.OnsetMs ?? beat.RMs)];
        double[] lengths = TLengths(smooth, [.. onsetsMs]);
        return
        [
            .. beats.Zip(Cycle.Of(onsetsMs), (beat, cycle) => beat with
            {
                TEndMs = TEndMs(lengths, cycle.QrsMs, Math.Min(cycle.QrsMs + cycle.RrMs, lengths.Length - 1)),
            }),
        ];
    }

    public bool IsReliable(int qtMs) => qtMs is >= ShortestReliableQtMs and <= LongestReliableQtMs;

    /// <summary>A gap is held level, so that it has no length of its own.</summary>
    private static double[] Smooth(double[] microvolts)
    {
        double last = microvolts.FirstOrDefault(double.IsFinite);
        return Filters.Apply([.. microvolts.Select(value => last = double.IsFinite(value) ? value : last)], Smoothing);
    }

    private static List<Marks> FindQrs(double[] smooth)
    {
        double[] sums = RunningExcess(smooth, QrsMicrovoltsPerMs);
        double[] lengths = [.. sums.Select((sum, ms) => sum - sums[Math.Max(0, ms - QrsWindowMs)])];
        return [.. Peaks.Beats(lengths, IOfflineMethod.RateHz, ShareOfTypicalBeat, LeastQrsExcess).Select(Mark)];

        Marks Mark(int topMs)
        {
            int halfWayMs = Peaks.First(lengths, topMs, 0, ms => lengths[ms] < lengths[topMs] / 2) ?? 0;
            int earliestMs = Math.Max(0, halfWayMs - QrsWindowMs);
            int? onsetMs = Peaks.First(lengths, halfWayMs, earliestMs, ms => IsLevelBefore(ms, lengths[topMs]));
            int fromMs = onsetMs ?? earliestMs;
            int rMs = Peaks.Highest(smooth, fromMs, fromMs + QrsWindowMs, value => Math.Abs(value - smooth[fromMs]));
            return new Marks(rMs, onsetMs, QrsEndMs: null, TPeakMs: null, TEndMs: null);
        }

        bool IsLevelBefore(int ms, double top) => ms >= LevelSteps * StepMs && Enumerable.Range(0, LevelSteps)
            .Select(step => ms - (step * StepMs))
            .All(atMs => lengths[atMs] - lengths[atMs - StepMs] < LevelShare * top);
    }

    /// <summary>How much longer than a level line the trace is from its start to each sample.</summary>
    private static double[] RunningExcess(double[] smooth, double microvoltsPerMs, Func<int, bool>? isLevelled = null)
    {
        var sums = new double[smooth.Length];
        for (int ms = 1; ms < smooth.Length; ms++)
        {
            double rise = isLevelled?.Invoke(ms) == true ? 0 : (smooth[ms] - smooth[ms - 1]) / microvoltsPerMs;
            sums[ms] = sums[ms - 1] + Math.Sqrt(1 + (rise * rise)) - 1;
        }

        return sums;
    }

    /// <summary>The excess length of the window that follows each sample, with every P and QRS levelled.</summary>
    private static double[] TLengths(double[] smooth, int[] onsetsMs)
    {
        var isLevelled = new bool[smooth.Length];
        foreach (int onsetMs in onsetsMs)
        {
            int fromMs = Math.Max(0, onsetMs - WindowMs);
            Array.Fill(isLevelled, true, fromMs, Math.Min(smooth.Length, onsetMs + WindowMs) - fromMs);
        }

        double[] sums = RunningExcess(smooth, TMicrovoltsPerMs, ms => isLevelled[ms]);
        return [.. sums.Select((sum, ms) => sums[Math.Min(sums.Length - 1, ms + WindowMs)] - sum)];
    }

    private static double SizeOfT(double[] microvolts, int[] onsetsMs)
    {
        double[] lengths = TLengths(Smooth(microvolts), onsetsMs);
        return onsetsMs.Zip(
            onsetsMs.Skip(1), (fromMs, toMs) => lengths[Peaks.Highest(lengths, fromMs, toMs - WindowMs)])
            .DefaultIfEmpty().Average();
    }

    /// <summary>Where the length lies furthest under the line from its top to zero at the next QRS onset.</summary>
    private static int? TEndMs(double[] lengths, int onsetMs, int nextOnsetMs)
    {
        int topMs = Peaks.Highest(lengths, onsetMs, nextOnsetMs - WindowMs);
        int searchMs = nextOnsetMs - WindowMs - topMs;
        return searchMs <= 0 || lengths[topMs] <= 0 ? null : Enumerable.Range(topMs, searchMs).MaxBy(Depth);

        double Depth(int ms) => (lengths[topMs] * (nextOnsetMs - ms) / (nextOnsetMs - topMs)) - lengths[ms];
    }
}
