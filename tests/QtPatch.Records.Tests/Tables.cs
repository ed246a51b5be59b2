using static System.FormattableString;

namespace QtPatch.Records.Tests;

/// <summary>Text tables of a made-up ECG, in which a sample in the wrong place has the wrong value.</summary>
internal static class Tables
{
    public const int Rows = 600;

    public static double[] Lead => Wave(Rows);

    /// <summary>Whole microvolts: a spike of 1.2 mV every 200 samples, on a ripple.</summary>
    public static double Uv(int sample) => (sample % 200 == 50 ? 1200 : 0) + (sample * 37 % 101) - 50;

    public static double Mv(int sample) => Uv(sample) / 1000;

    public static double[] Wave(int samples) => [.. Enumerable.Range(0, samples).Select(Uv)];

    /// <summary>The time of a sample at 250 Hz.</summary>
    public static double Seconds(int sample) => sample / 250.0;

    public static string Of(string? header, Func<int, FormattableString?> row, int rows = Rows) => string.Concat(
        Enumerable.Range(0, rows).Select(row).OfType<FormattableString>().Select(Invariant).Prepend(header)
            .OfType<string>().Select(line => line + "\n"));

    public static string Clean => Of("time (s),ECG1 (mV),ECG2 (mV)", i => $"{Seconds(i):F3},{Mv(i):F3},{-Mv(i):F3}");

    public static string Bare => Of(null, i => $"{Mv(i):F3}");

    public static string InARow(char separator) => Bare.TrimEnd().Replace('\n', separator);

    public static string Watch => Of(
        "Name,Sample\nDate of Birth,\"Jan 1, 1970\"\nSoftware Version,1.90\n"
            + "Sample Rate,250 hertz\n\n\nLead,Lead I\nUnit,µV\n",
        i => $"{Uv(i):F3}");

    /// <summary>The table with one of its lines, counted from 1, replaced.</summary>
    public static string With(this string table, int line, string text) =>
        string.Join('\n', table.Split('\n').Select((old, index) => index + 1 == line ? text : old));
}
