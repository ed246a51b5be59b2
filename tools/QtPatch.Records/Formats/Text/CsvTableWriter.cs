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

    private static readonly double[] PowersOfTen =
        [.. Enumerable.Range(0, MostDecimals + 1).Select(d => Math.Pow(10, d))];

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
        int[] decimals = [.. source.Survey().Zip(factors, (extent, factor) => DecimalsFor(extent.Step * factor, 1))];
        int timeDecimals = DecimalsFor(1 / leads.RateHz, 3);
        WriteHeader(file, leads.Signals);

        using SampleReader reader = leads.Open();
        double[][] block = leads.NewBlock();
        long row = 0;
        for (int count; (count = reader.Read(block)) > 0; source.Progress(0.5 + (0.5 * row / leads.Length)))
        {
            for (int sample = 0; sample < count; sample++)
            {
                WriteNumber(file, row++ / leads.RateHz, timeDecimals);
                for (int signal = 0; signal < block.Length; signal++)
                {
                    file.Write(',');
                    WriteNumber(file, block[signal][sample] * factors[signal], decimals[signal]);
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
    private static int DecimalsFor(double step, int spareDigits)
    {
        int most = Math.Clamp((int)Math.Ceiling(-Math.Log10(step)) + spareDigits, 0, MostDecimals);
        return Enumerable.Range(0, most)
            .FirstOrDefault(d => Math.Abs(Math.Round(step, d) - step) < step * 1e-12, most);
    }

    private static void WriteNumber(TextWriter file, double value, int decimals)
    {
        // A decimal is printed several times as fast as a double.
        double digits = Math.Round(Math.Abs(value) * PowersOfTen[decimals]);
        if (digits < long.MaxValue)
        {
            long whole = (long)digits;
            Span<char> text = stackalloc char[32];
            new decimal((int)whole, (int)(whole >> 32), 0, value < 0, (byte)decimals)
                .TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
            file.Write(text[..length]);
        }
        else if (!double.IsNaN(value))
        {
            file.Write(value);
        }
    }
}
