using System;

namespace QtPatch.Ecg;

/// <summary>
/// Finds QRS onset and the J point on an averaged beat by derivative threshold (Gowdar 2006, 3.2.3), on the size of
/// the slope summed over the leads. Going outward from the steep part, the QRS lasts until the slope has stayed under
/// the threshold for 15 ms. The turn of a Q wave is shorter than that, so one rule serves with and without a Q.
/// </summary>
internal sealed class QrsBounds : Job
{
    private const int Middle = AveragedBeat.AlignmentIndex;
    private const int First = Middle - (180 / Timebase.PeriodMs);
    private const int Last = Middle + (190 / Timebase.PeriodMs);
    private const int CoreReach = 80 / Timebase.PeriodMs;
    private const int QuietSamples = 15 / Timebase.PeriodMs;
    private const int SamplesPerStep = 14;

    // Thresholds are a part of the steepest slope, plus a floor for each lead that a P wave's tail stays under.
    private const int OnsetParts = 26;
    private const int EndParts = 12;
    private const int FloorMicrovolts = 6;

    // The onset is the mean of those at 3/4, 4/4 and 5/4 of its threshold, so that a faint Q cannot make it jump.
    private const int OnsetTries = 3;

    // Microvolts over 10 ms. A QRS of 0.1 mV has about this much.
    private const int SmallestSlope = 20;

    private readonly short[] _slopes;
    private readonly int[] _steepestByLead;
    private readonly int[] _noiseFalls;
    private AveragedBeat _average = null!;
    private int _lead;
    private int _next;
    private int _floor;
    private int _steepest;
    private Stage _stage;

    /// <param name="scratch">Room for a beat's samples, which is free until the bounds are found.</param>
    public QrsBounds(int[] noiseFalls, short[] scratch)
    {
        _steepestByLead = new int[noiseFalls.Length];
        _noiseFalls = noiseFalls;
        _slopes = scratch;
    }

    private enum Stage
    {
        Slopes,
        Steepest,
        Onset,
        End,
    }

    public int OnsetFine { get; private set; }

    public int EndFine { get; private set; }

    /// <summary>The lead with the steepest QRS.</summary>
    public int BestLead { get; private set; }

    /// <summary>In the best lead, in microvolts over 10 ms.</summary>
    public int BestSlope => _steepestByLead[BestLead];

    public bool IsTooSmall => BestSlope < SmallestSlope;

    public Job Begin(AveragedBeat average)
    {
        _average = average;
        Array.Clear(_slopes, 0, _slopes.Length);
        Array.Clear(_steepestByLead, 0, _steepestByLead.Length);
        _lead = _floor = _steepest = BestLead = 0;
        _next = First;
        _stage = Stage.Slopes;
        return this;
    }

    public override Job? Step()
    {
        switch (_stage)
        {
            case Stage.Slopes:
                StepSlopes(_average);
                return this;
            case Stage.Steepest:
                _steepest = SteepestInCore();
                OnsetFine = _next = 0;
                _stage = Stage.Onset;
                return this;
            case Stage.Onset:
                int threshold = (_steepest / OnsetParts) + _floor;
                OnsetFine += FindBound(-1, threshold * (3 + _next) / 4, First) / OnsetTries;
                _stage = ++_next < OnsetTries ? Stage.Onset : Stage.End;
                return this;
            default:
                EndFine = FindBound(1, (_steepest / EndParts) + _floor, Last);
                return Done;
        }
    }

    private void StepSlopes(AveragedBeat average)
    {
        if (_next > Last || (average.LeadMask & (1 << _lead)) == 0)
        {
            _floor += _next > Last ? FloorMicrovolts + (_noiseFalls[_lead] / 4) : 0;
            BestLead = _steepestByLead[_lead] > BestSlope ? _lead : BestLead;
            _next = First;
            _stage = ++_lead < _steepestByLead.Length ? Stage.Slopes : Stage.Steepest;
            return;
        }

        short[] samples = average.Microvolts[_lead], slopes = _slopes;
        int steepest = _steepestByLead[_lead], end = Ints.Min(_next + SamplesPerStep, Last + 1);
        for (int i = _next; i < end; i++)
        {
            int slope = samples[i + 1] - samples[i - 1];
            slope = slope < 0 ? -slope : slope;
            slopes[i] += (short)slope;
            steepest = slope > steepest ? slope : steepest;
        }

        _steepestByLead[_lead] = steepest;
        _next = end;
    }

    private int SteepestInCore()
    {
        short[] slopes = _slopes;
        int steepest = 0;
        for (int i = Middle - CoreReach; i <= Middle + CoreReach; i++)
        {
            if (slopes[i] > steepest)
            {
                steepest = slopes[i];
            }
        }

        return steepest;
    }

    private int FindBound(int outward, int threshold, int limit)
    {
        short[] slopes = _slopes;
        int steep = _steepest / 3, last = Middle + (outward * CoreReach);
        while (slopes[last] < steep)
        {
            last -= outward;
        }

        for (int i = last + outward; i != limit && (i - last) * outward <= QuietSamples; i += outward)
        {
            last = slopes[i] > threshold ? i : last;
        }

        return (last << Timebase.FineBits)
            + (outward * Timebase.Crossing(slopes[last], slopes[last + outward], threshold));
    }
}
