using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// One lead of a real beat as a pulse that starts and ends at rest, with its P wave before time 0 and its QRS onset at
/// it. It can be reshaped, and then repeated at any rate; waves that meet add up, as they do in the body.
/// </summary>
internal sealed record BeatPulse(Func<double, double> MicrovoltsAt, double StMs, double TEndMs)
{
    public const double ShortestStTMs = 100;

    private const int PeriodMs = AveragedBeat.SamplePeriodMs;
    private const double ShortestPrMs = 170;

    public double TPeakMs => Enumerable.Range(0, (int)(TEndMs - StMs) / PeriodMs)
        .Select(i => StMs + (i * PeriodMs))
        .MaxBy(ms => Math.Abs(MicrovoltsAt(ms)));

    /// <summary>Goes from 0 to 1 as its argument does, and is level at both ends and beyond them.</summary>
    public static double Eased(double share) => share switch
    {
        <= 0 => 0,
        >= 1 => 1,
        _ => share * share * (3 - (2 * share)),
    };

    /// <summary>Null where the beat has no QRS marks, or no rest between its T wave and the next P wave.</summary>
    /// <param name="tEndMs">From the beat's first sample.</param>
    public static BeatPulse? Of(AveragedBeat beat, int lead, double tEndMs)
    {
        if (beat.QrsMs == Measure.Absent)
        {
            return null;
        }

        double qtMs = tEndMs - beat.OnsetMs, stMs = beat.QrsMs + 20;
        double beforeMs = Math.Min(beat.OnsetMs - PeriodMs, beat.RrMs - qtMs - 10);
        double afterMs = Math.Min(beat.RrMs - beforeMs, ((beat.Length - 2) * PeriodMs) - beat.OnsetMs);
        if (beforeMs < ShortestPrMs || qtMs - stMs < ShortestStTMs || afterMs < qtMs)
        {
            return null;
        }

        short[] samples = beat.Microvolts[lead];
        double Recorded(double ms)
        {
            double at = (beat.OnsetMs + ms) / PeriodMs;
            return double.Lerp(samples[(int)at], samples[(int)at + 1], at % 1);
        }

        (double first, double last) = (Recorded(-beforeMs), Recorded(afterMs));
        double Rest(double ms) => double.Lerp(first, last, (ms + beforeMs) / (beforeMs + afterMs));
        return new BeatPulse(ms => ms <= -beforeMs || ms >= afterMs ? 0 : Recorded(ms) - Rest(ms), stMs, qtMs);
    }

    /// <summary>Scales all that follows the QRS.</summary>
    public BeatPulse Flattened(double share) => this with
    {
        MicrovoltsAt = ms => MicrovoltsAt(ms) * double.Lerp(1, share, Math.Clamp((ms - StMs + 20) / 50, 0, 1)),
    };

    /// <summary>Stretches the part between two times, and moves all that follows it.</summary>
    public BeatPulse DrawnOut(double fromMs, double toMs, double addedMs) => this with
    {
        MicrovoltsAt = ms => MicrovoltsAt(ms - (addedMs * Math.Clamp((ms - fromMs) / (toMs + addedMs - fromMs), 0, 1))),
        TEndMs = TEndMs + addedMs,
    };

    public BeatPulse WithBump(double middleMs, double halfWidthMs, double microvolts) => this with
    {
        MicrovoltsAt = ms => MicrovoltsAt(ms) + (Math.Abs(ms - middleMs) < halfWidthMs
            ? microvolts * Eased(1 - (Math.Abs(ms - middleMs) / halfWidthMs))
            : 0),
    };

    public BeatPulse WithPScaled(double share) => this with
    {
        MicrovoltsAt = ms => MicrovoltsAt(ms) * double.Lerp(share, 1, Math.Clamp((ms + 40) / 40, 0, 1)),
    };

    public BeatPulse WithPrScaled(double share) =>
        this with { MicrovoltsAt = ms => MicrovoltsAt(ms < 0 ? ms / share : ms) };

    /// <summary>The signal of a steady rhythm of these, with a QRS onset at time 0.</summary>
    public double InRhythm(double ms, double rrMs) =>
        MicrovoltsAt(ms + rrMs) + MicrovoltsAt(ms) + MicrovoltsAt(ms - rrMs);
}
