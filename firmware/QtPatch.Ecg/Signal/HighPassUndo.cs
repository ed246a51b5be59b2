using System;

namespace QtPatch.Ecg;

/// <summary>
/// Undoes a first-order high-pass in a recorder or a front end, which digs a dip after the T wave. What that filter
/// took away is the integral of its output times its corner, so this adds that back. The integral leaks a little, which
/// leaves a harmless corner of 0.03 Hz.
/// </summary>
internal sealed class HighPassUndo
{
    // The lift and the gain are in 1/65,536. The gain is 2π times the corner over the sample rate, less the leak.
    private const int FractionBits = 16;
    private const int LeakBits = 10;
    private const int GainPerHertz = 2059;

    // No ECG needs more. It means that the offset has changed, as when an electrode was off.
    private const long LargestLift = 30_000L << FractionBits;

    private readonly int[] _offsets;
    private readonly long[] _lifts;
    private readonly int[] _undone;
    private readonly IPacer _pacer;
    private int _lastSamples;

    public HighPassUndo(int leadCount, IPacer pacer)
    {
        _offsets = new int[leadCount];
        _lifts = new long[leadCount];
        _undone = new int[(LeadFilter.PastSamples + EcgChain.BlockSamples) * leadCount];
        _pacer = pacer;
        for (int lead = 0; lead < leadCount; lead++)
        {
            _lifts[lead] = long.MaxValue;
        }
    }

    /// <summary>Returns a block as it was before the high-pass. Both begin with the filter's past samples.</summary>
    public int[] Apply(int cornerMillihertz, int[] block, int samples)
    {
        long gain = Ints.Max((cornerMillihertz * GainPerHertz / 1000) - (1 << (FractionBits - LeakBits)), 0);
        int[] undone = _undone;
        int leadCount = _offsets.Length;
        int from = LeadFilter.PastSamples * leadCount, to = from + (samples * leadCount);
        Array.Copy(undone, _lastSamples * leadCount, undone, 0, from);
        _lastSamples = samples;
        for (int lead = 0; lead < leadCount; lead++)
        {
            if (_lifts[lead] is > LargestLift or < -LargestLift)
            {
                Restart(lead, block);
            }

            long lift = _lifts[lead];
            int offset = _offsets[lead];
            for (int at = from + lead; at < to; at += leadCount)
            {
                int value = block[at];
                lift += ((value - offset) * gain) - (lift >> LeakBits);
                undone[at] = value + (int)(lift >> FractionBits);
            }

            _lifts[lead] = lift;
            _pacer.Pace();
        }

        return undone;
    }

    private void Restart(int lead, int[] block)
    {
        _lifts[lead] = 0;
        _offsets[lead] = block[lead];
        for (int past = 0; past < LeadFilter.PastSamples; past++)
        {
            int at = (past * _offsets.Length) + lead;
            _undone[at] = block[at];
        }
    }
}
