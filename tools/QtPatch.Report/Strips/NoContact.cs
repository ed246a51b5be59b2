using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>
/// A lead without contact gives one value over and over, which on paper looks like asystole. A heart that has stopped
/// still gives noise, so an exactly constant stretch is made a gap.
/// </summary>
internal static class NoContact
{
    private const int ShortestMs = 500;

    public static Strip Blank(Strip strip) =>
        strip with { Microvolts = [.. strip.Microvolts.Select(lead => Blank(strip.TimesMs, [.. lead]))] };

    /// <summary>Changes the samples in place, and returns them.</summary>
    public static int[] Blank(int[] timesMs, int[] microvolts)
    {
        for (int first = 0, end = 0; first < microvolts.Length; first = end)
        {
            while (end < microvolts.Length && microvolts[end] == microvolts[first])
            {
                end++;
            }

            if (timesMs[end - 1] - timesMs[first] >= ShortestMs)
            {
                Array.Fill(microvolts, Measure.Absent, first, end - first);
            }
        }

        return microvolts;
    }
}
