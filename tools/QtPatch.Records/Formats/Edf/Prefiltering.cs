using System.Text.RegularExpressions;
using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Edf;

/// <summary>The free text in which an EDF header names a signal's filters, such as "HP:0.1Hz LP:75Hz".</summary>
internal static partial class Prefiltering
{
    /// <summary>Null if the text names no high-pass, or says that there is none.</summary>
    public static double? HighPassHz(string text)
    {
        GroupCollection parts = HighPass().Match(text).Groups;
        double number = Numbers.Parse(parts["number"].Value);

        // Some recorders give the filter's time constant instead.
        double hz = parts["seconds"].Success ? 1 / (Math.Tau * number) : number;
        return hz > 0 && double.IsFinite(hz) ? hz : null;
    }

    public static string Of(double? highPassHz) => highPassHz is null ? "" : Invariant($"HP:{highPassHz:0.####}Hz");

    [GeneratedRegex(
        @"\b(hpf?|high.?pass( filter)?|low.?cut|lff|tc)[\s:=]*(?<number>[0-9]*[.,]?[0-9]+)\s*(?<seconds>s(ec)?\b)?"
            + @"|(?<!(notch|stop|\bn)\W*[0-9.,]*)(?<number>[0-9]*[.,]?[0-9]+)\s*(hz)?\s*(-|to)\s*[0-9.,]+\s*hz",
        RegexOptions.IgnoreCase)]
    private static partial Regex HighPass();
}
