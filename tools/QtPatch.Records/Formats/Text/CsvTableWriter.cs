using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using QtPatch.Records.Writing;
using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>Writes a table: time in seconds, voltages in millivolts, and an empty cell for a gap.</summary>
internal static class CsvTableWriter
{
    private const int MostDecimals = 15;

    // Names come from the input, and a spreadsheet must not run one as a formula.
    private static readonly CsvConfiguration Names =
        new(CultureInfo.InvariantCulture) { InjectionOptions = InjectionOptions.Escape };

    public static void Write(Source source, string path, OutputFiles files, Action<string> note)
    {
        Leads leads = source.Leads;
        TextWriter file = files.CreateText(path);
        foreach (Signal slower in leads.Signals.Where(signal => signal.RateHz < leads.RateHz))
        {
            note(Invariant($"'{slower.Name}' is interpolated from {slower.RateHz:G6} to {leads.RateHz:G6} Hz"));
        }

        double[] factors = [.. leads.Signals.Select(signal => signal.IsVoltage ? 1e-3 : 1)];
        string[] formats = [.. source.Survey().Zip(factors, (extent, factor) => FormatFor(extent.Step * factor, 1))];
        string timeFormat = FormatFor(1 / leads.RateHz, 3);
        WriteHeader(file, leads.Signals);

        using SampleReader reader = leads.Open();
        double[][] block = leads.NewBlock();
        long row = 0;
        for (int count; (count = reader.Read(block)) > 0; source.Progress(0.5 + (0.5 * row / leads.Length)))
        {
            for (int sample = 0; sample < count; sample++)
            {
                WriteNumber(file, row++ / leads.RateHz, timeFormat);
                for (int signal = 0; signal < block.Length; signal++)
                {
                    file.Write(',');
                    WriteNumber(file, block[signal][sample] * factors[signal], formats[signal]);
                }

                file.WriteLine();
            }
        }
    }

    private static void WriteHeader(TextWriter file, IReadOnlyList<Signal> signals)
    {
        using (var names = new CsvWriter(file, Names, leaveOpen: true))
        {
            names.WriteField("time (s)");
            foreach (Signal signal in signals)
            {
                string unit = signal.IsVoltage ? "mV" : signal.Unit;
                names.WriteField(unit == "" ? signal.Name : $"{signal.Name} ({unit})");
            }
        }

        file.WriteLine();
    }

    /// <summary>The decimals that show a step exactly, or else its first digit and some spare ones.</summary>
    private static string FormatFor(double step, int spareDigits)
    {
        int most = Math.Clamp((int)Math.Ceiling(-Math.Log10(step)) + spareDigits, 0, MostDecimals);
        int decimals = Enumerable.Range(0, most)
            .FirstOrDefault(d => Math.Abs(Math.Round(step, d) - step) < step * 1e-12, most);
        return Invariant($"F{decimals}");
    }

    private static void WriteNumber(TextWriter file, double value, string format)
    {
        Span<char> text = stackalloc char[64];
        if (!double.IsNaN(value) && value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture))
        {
            file.Write(text[..length]);
        }
    }
}
