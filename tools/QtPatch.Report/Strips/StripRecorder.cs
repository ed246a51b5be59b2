using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>
/// Remembers the last minute or more of ECG, so that a strip can be cut once it proves of interest.
/// </summary>
public sealed class StripRecorder(params string[] leadNames)
{
    private const int SampleCapacity = 1 << 15; // 61 s at 533 Hz
    private const int FirstCapacity = 1 << 11;
    private const int BeatCapacity = 256;

    private readonly Queue<StripBeat> _beats = new(BeatCapacity);
    private long[] _timesMs = new long[FirstCapacity];
    private int[] _microvolts = new int[FirstCapacity * leadNames.Length];
    private long _sampleCount;

    public long? LatestMs => _sampleCount == 0 ? null : _timesMs[Slot(_sampleCount - 1)];

    public void AddSample(long timeMs, ReadOnlySpan<int> microvolts)
    {
        int slot = Slot(_sampleCount++);
        if (slot == _timesMs.Length)
        {
            // It grows only as needed, since a study has thousands of strips of ten seconds.
            Array.Resize(ref _timesMs, 2 * slot);
            Array.Resize(ref _microvolts, 2 * slot * leadNames.Length);
        }

        _timesMs[slot] = timeMs;
        for (int lead = 0; lead < leadNames.Length; lead++)
        {
            _microvolts[(slot * leadNames.Length) + lead] = microvolts[lead];
        }
    }

    public void AddBeat(long timeMs, Intervals marks)
    {
        if (_beats.Count == BeatCapacity)
        {
            _beats.Dequeue();
        }

        _beats.Enqueue(new StripBeat(timeMs, marks.QrMs, marks.QrsMs, marks.QtPeakMs, marks.QtMs));
    }

    /// <summary>Null if no sample of that time is held.</summary>
    public Strip? Cut(long startMs, int durationMs = Strip.PrintedDurationMs)
    {
        long first = FirstSampleFrom(startMs);
        int count = (int)(FirstSampleFrom(startMs + durationMs) - first);
        if (count <= 0)
        {
            return null;
        }

        int[] timesMs = new int[count];
        int[][] microvolts = [.. Enumerable.Range(0, leadNames.Length).Select(_ => new int[count])];
        for (int index = 0; index < count; index++)
        {
            int slot = Slot(first + index);
            timesMs[index] = (int)(_timesMs[slot] - startMs);
            for (int lead = 0; lead < leadNames.Length; lead++)
            {
                microvolts[lead][index] = _microvolts[(slot * leadNames.Length) + lead];
            }
        }

        Array.ForEach(microvolts, lead => NoContact.Blank(timesMs, lead));
        IEnumerable<StripBeat> beats = _beats
            .Where(beat => beat.TimeMs >= startMs + timesMs[0] && beat.TimeMs < startMs + durationMs)
            .Select(beat => beat with { TimeMs = beat.TimeMs - startMs });
        return new Strip(startMs, durationMs, leadNames, timesMs, microvolts, [.. beats]);
    }

    /// <summary>The middle of the window that ended at this time.</summary>
    public Strip? CutWindow(long endMs, int windowMs = QtWindow.FullDurationMs) =>
        Cut(endMs - windowMs + Math.Max(0, (windowMs - Strip.PrintedDurationMs) / 2));

    private long FirstSampleFrom(long timeMs)
    {
        int held = (int)Math.Min(_sampleCount, SampleCapacity);
        long oldest = _sampleCount - held;
        return oldest + Bisection.First(0, held, index => _timesMs[Slot(oldest + index)] >= timeMs);
    }

    private static int Slot(long sample) => (int)(sample & (SampleCapacity - 1));
}
