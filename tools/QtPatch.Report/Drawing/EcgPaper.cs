using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>
/// A strip on standard ECG paper, 25 mm/s and 10 mm/mV. One unit of the drawing is a millisecond wide.
/// </summary>
public static class EcgPaper
{
    /// <summary>The room for the calibration pulse, before the strip's time 0.</summary>
    public const int Margin = 2 * Square;

    private const int Millimetre = 40;
    private const int Square = 5 * Millimetre;
    private const int Millivolt = 10 * Millimetre;
    private const int LongestSamplePeriodMs = 20;
    private const int HalfLabelWidth = 140;
    private const int ShortestShadedGapMs = 60;
    private const int ShortestNamedGapMs = 700;

    /// <param name="laneSquares">Large squares a lead; by default as many as its height needs.</param>
    public static Markup Draw(Strip strip, string description, int? laneSquares = null)
    {
        int width = Margin + strip.DurationMs;
        int height = Square;
        var traces = new Markup();
        for (int lead = 0; lead < strip.Microvolts.Length; lead++)
        {
            int[] microvolts = strip.Microvolts[lead];
            (int min, int max) = Extent(microvolts);
            int lane = Square * (laneSquares ?? Math.Clamp((ToUnits(max - min) / Square) + 2, 4, 12));
            int foot = height + lane - Square;
            traces.Add($"{Gaps(strip, microvolts, height, lane)}")
                .Add($"<path class='trace' d='M20 {foot}h60v-{Millivolt}h200v{Millivolt}h60'/>")
                .Add($"<text class='lead' x='50' y='{foot + 150}'>{strip.LeadNames[lead]}</text>")
                .Add($"<path class='trace' d='{Trace(strip.TimesMs, microvolts, (min + max) / 2, height, lane)}'/>");
            height += lane;
        }

        return new Markup()
            .Add($"<svg class='paper' role='img' aria-label='{description}' width='{width / Millimetre}mm' ")
            .Add($"viewBox='0 0 {width} {height}'><rect class='sheet' width='{width}' height='{height}'/>")
            .Add($"<path class='fine' d='{Grid(width, height, Millimetre)}'/>")
            .Add($"<path class='bold' d='{Grid(width, height, Square)}'/>{Marks(strip, height)}{traces}</svg>");
    }

    /// <summary>
    /// The lead with the most signal, at whatever scale fills the room. It is to see, not to measure.
    /// </summary>
    internal static Markup DrawSmall(Strip strip, string description)
    {
        int[] microvolts = strip.Microvolts.MaxBy(lead => lead.Count(value => value != Measure.Absent))!;
        (int min, int max) = Extent(microvolts);

        // The noise of a pause must not be blown up to look like a rhythm.
        int height = Math.Max(Millivolt, ToUnits(max - min)) * 11 / 10;
        return new Markup()
            .Add($"<svg class='paper small' role='img' aria-label='{description}' preserveAspectRatio='none' ")
            .Add($"viewBox='{Margin} 0 {strip.DurationMs} {height}'>{Gaps(strip, microvolts, 0, height)}")
            .Add($"<path class='trace' d='{Trace(strip.TimesMs, microvolts, (min + max) / 2, 0, height)}'/></svg>");
    }

    private static (int Min, int Max) Extent(int[] microvolts)
    {
        int[] present = [.. microvolts.Where(value => value != Measure.Absent).DefaultIfEmpty()];
        return (present.Min(), present.Max());
    }

    /// <summary>Shades each stretch without samples, so that nobody takes it for a quiet heart.</summary>
    private static Markup Gaps(Strip strip, int[] microvolts, int top, int lane)
    {
        var gaps = new Markup();
        int fromMs = 0;
        foreach (int toMs in strip.TimesMs.Where((_, at) => microvolts[at] != Measure.Absent).Append(strip.DurationMs))
        {
            if (toMs - fromMs >= ShortestShadedGapMs)
            {
                gaps.Add(
                    $"<rect class='gap' x='{Margin + fromMs}' y='{top}' width='{toMs - fromMs}' height='{lane}'/>");
            }

            if (toMs - fromMs >= ShortestNamedGapMs)
            {
                gaps.Add($"<text class='gap' x='{Margin + ((fromMs + toMs) / 2)}' y='{top + (lane / 2)}' ")
                    .Add($"text-anchor='middle'>No signal</text>");
            }

            fromMs = toMs;
        }

        return gaps;
    }

    private static Markup Trace(int[] timesMs, int[] microvolts, int middleMicrovolts, int top, int lane)
    {
        var path = new SvgPath();
        for (int index = 0; index < timesMs.Length; index++)
        {
            bool isPresent = microvolts[index] != Measure.Absent;
            if (!isPresent || (index > 0 && timesMs[index] - timesMs[index - 1] > LongestSamplePeriodMs))
            {
                path.LiftPen();
            }

            if (isPresent)
            {
                path.Add(Margin + timesMs[index], top + (lane / 2) - ToUnits(microvolts[index] - middleMicrovolts));
            }
        }

        return path.Data;
    }

    /// <summary>Shades each QT and writes its length above it, with ticks at the J point and the T peak.</summary>
    private static Markup Marks(Strip strip, int height)
    {
        var marks = new Markup().Add($"<text class='qt' x='50' y='125'>QT</text>");
        foreach (StripBeat beat in strip.Beats)
        {
            int peak = Margin + (int)beat.TimeMs;
            if (beat.QtMs == Measure.Absent || beat.QrMs == Measure.Absent)
            {
                marks.Add($"<text class='qt' x='{peak}' y='125' text-anchor='middle'>–</text>");
                continue;
            }

            int onset = peak - beat.QrMs;
            int labelAt = Math.Min(onset + (beat.QtMs / 2), Margin + strip.DurationMs - HalfLabelWidth);
            marks.Add($"<rect class='span' x='{onset}' y='{Square}' width='{beat.QtMs}' height='{height - Square}'/>")
                .Add($"<text class='qt' x='{labelAt}' y='125' text-anchor='middle'>{beat.QtMs}</text>")
                .Add($"<path class='mark' d='M{onset} {height}V{Square}h{beat.QtMs}V{height}");
            foreach (int markMs in (int[])[beat.QrsMs, beat.QtPeakMs])
            {
                if (markMs != Measure.Absent)
                {
                    marks.Add($"M{onset + markMs} {Square}v80");
                }
            }

            marks.Add($"'/>");
        }

        return marks;
    }

    private static Markup Grid(int width, int height, int step)
    {
        var lines = new Markup();
        for (int x = 0; x <= width; x += step)
        {
            lines.Add($"M{x} 0V{height}");
        }

        for (int y = 0; y <= height; y += step)
        {
            lines.Add($"M0 {y}H{width}");
        }

        return lines;
    }

    private static int ToUnits(int microvolts) => (int)((long)microvolts * Millivolt / 1000);
}
