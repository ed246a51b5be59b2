using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>
/// Subtracts mains hum, which unlike a filter leaves the QRS sharp. Each 100 ms holds whole cycles of both 50 and
/// 60 Hz and gives an estimate of each; the median of a second's estimates ignores the few that a QRS spoils.
/// </summary>
public static class Hum
{
    private const int PeriodMs = 100;
    private const int PeriodsInMedian = 9;

    /// <summary>The sine and cosine of each frequency, by the millisecond.</summary>
    private static readonly double[][] Waves = [Wave(50, 0), Wave(50, 0.5), Wave(60, 0), Wave(60, 0.5)];

    public static Strip Remove(Strip strip) =>
        strip with { Microvolts = [.. strip.Microvolts.Select(lead => RemoveFromPresent(strip.TimesMs, lead))] };

    public static int[] Remove(int[] timesMs, int[] microvolts)
    {
        int[] cleaned = [.. microvolts];
        List<Range> periods = PeriodsOf(timesMs);
        int count = Math.Min(PeriodsInMedian, periods.Count);
        foreach (double[] wave in Waves)
        {
            double[] amplitudes = [.. periods.Select(range => Fit(timesMs[range], microvolts[range], wave))];
            for (int period = 0; period < periods.Count; period++)
            {
                int first = Math.Clamp(period - (count / 2), 0, periods.Count - count);
                double[] near = amplitudes[first..(first + count)];
                Array.Sort(near);
                for (int index = periods[period].Start.Value; index < periods[period].End.Value; index++)
                {
                    cleaned[index] -= (int)(near[count / 2] * wave[timesMs[index] % PeriodMs]);
                }
            }
        }

        return count < PeriodsInMedian ? microvolts : cleaned;
    }

    private static int[] RemoveFromPresent(int[] timesMs, int[] microvolts)
    {
        int[] present = [.. Enumerable.Range(0, microvolts.Length).Where(at => microvolts[at] != Measure.Absent)];
        int[] cleaned = Remove([.. present.Select(at => timesMs[at])], [.. present.Select(at => microvolts[at])]);
        int[] whole = [.. microvolts];
        for (int index = 0; index < present.Length; index++)
        {
            whole[present[index]] = cleaned[index];
        }

        return whole;
    }

    private static List<Range> PeriodsOf(int[] timesMs)
    {
        List<Range> periods = [];
        for (int first = 0, end = 0; first < timesMs.Length; first = end)
        {
            while (end < timesMs.Length && timesMs[end] - timesMs[first] < PeriodMs)
            {
                end++;
            }

            periods.Add(first..end);
        }

        return periods;
    }

    private static double Fit(int[] timesMs, int[] microvolts, double[] wave)
    {
        double sum = 0;
        for (int index = 0; index < timesMs.Length; index++)
        {
            sum += (microvolts[index] - microvolts[0]) * wave[timesMs[index] % PeriodMs];
        }

        return 2 * sum / timesMs.Length;
    }

    private static double[] Wave(int hz, double halfTurns) =>
        [.. Enumerable.Range(0, PeriodMs).Select(ms => double.SinPi((2.0 * hz * ms / 1000) + halfTurns))];
}
