using System;

namespace QtPatch.Ecg;

/// <summary>
/// Finds QRS onset and the J point on an averaged beat by derivative threshold (Gowdar 2006, 3.2.3), on the size of
/// the slope summed over the leads. Going outward from the steep part, the QRS lasts until the slope has stayed under
/// the threshold for 15 ms. The turn of a Q wave is shorter than that, so one rule serves with and without a Q.
/// </summary>
internal sealed class QrsBounds
{
    private const int Middle = AveragedBeat.AlignmentIndex;
    private const int First = Middle - (180 / Timebase.PeriodMs);
    private const int Last = Middle + (190 / Timebase.PeriodMs);
    private const int CoreReach = 80 / Timebase.PeriodMs;
    private const int QuietSamples = 15 / Timebase.PeriodMs;
    private const int SamplesPerStep = 20;

    // Thresholds are a part of the steepest slope, plus a floor for each lead that a P wave's tail stays under.
    private const int OnsetParts = 24;
    private const int EndParts = 12;
    private const int FloorMicrovolts = 8;

    // Microvolts over 10 ms. A QRS of 0.1 mV has about this much.
    private const int SmallestSlope = 20;

    private readonly short[] _slopes = new short[Last + 1];
    private readonly int[] _steepestByLead;
    private int _lead;
    private int _next;
    private int _floor;
    private int _steepest;
    private Stage _stage;

    public QrsBounds(int leadCount) => _steepestByLead = new int[leadCount];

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

    public void Begin()
    {
        Array.Clear(_slopes, 0, _slopes.Length);
        Array.Clear(_steepestByLead, 0, _steepestByLead.Length);
        _lead = _floor = _steepest = BestLead = 0;
        _next = First;
        _stage = Stage.Slopes;
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step(AveragedBeat average)
    {
        switch (_stage)
        {
            case Stage.Slopes:
                StepSlopes(average);
                return true;
            case Stage.Steepest:
                for (int i = Middle - CoreReach; i <= Middle + CoreReach; i++)
                {
                    _steepest = _slopes[i] > _steepest ? _slopes[i] : _steepest;
                }

                _stage = Stage.Onset;
                return true;
            case Stage.Onset:
                OnsetFine = FindBound(-1, (_steepest / OnsetParts) + _floor, First);
                _stage = Stage.End;
                return true;
            default:
                EndFine = FindBound(1, (_steepest / EndParts) + _floor, Last);
                return false;
        }
    }

    private void StepSlopes(AveragedBeat average)
    {
        if (_next > Last || (average.LeadMask & (1 << _lead)) == 0)
        {
            _floor += _next > Last ? FloorMicrovolts : 0;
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
