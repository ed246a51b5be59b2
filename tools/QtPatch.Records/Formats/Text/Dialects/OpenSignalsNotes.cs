using System.Text.Json;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>The line of JSON in which OpenSignals names the columns from a BITalino or biosignalsplux.</summary>
internal static class OpenSignalsNotes
{
    // The ECG sensor's gain and supply, from each maker's data sheet.
    private const double BitalinoRangeMicrovolts = 3.3e6 / 1100;
    private const double PluxRangeMicrovolts = 3e6 / 1019;

    private static readonly JsonSerializerOptions Lenient = new() { PropertyNameCaseInsensitive = true };

    /// <summary>Null if no note is such a line.</summary>
    public static Heading[]? Headings(IEnumerable<Line> notes)
    {
        if (notes.Select(note => note.Text.TrimStart('#', ' ')).FirstOrDefault(IsDescription) is not { } json)
        {
            return null;
        }

        try
        {
            var devices = JsonSerializer.Deserialize<Dictionary<string, Recorder?>>(json, Lenient);
            return [.. devices!.Values.OfType<Recorder>().SelectMany(recorder => recorder.Headings())];
        }
        catch (JsonException)
        {
            // The columns are then judged by their shape.
            return null;
        }

        static bool IsDescription(string text) => text.StartsWith('{') && text.Contains("\"column\"");
    }

    /// <param name="Label">The columns that have a sensor, in the order of <paramref name="Sensor"/>.</param>
    /// <param name="Resolution">Bits, for each column or for each sensor.</param>
    private sealed record Recorder(
        string? Device, string?[]? Column, string?[]? Label, string?[]? Sensor, int[]? Resolution, int ConvertedValues)
    {
        public IEnumerable<Heading> Headings() => (Column ?? []).Select(HeadingOf);

        private Heading HeadingOf(string? column, int index)
        {
            int channel = Array.IndexOf(Label ?? [], column);
            string label = Excerpt.Printable(column ?? "");
            string sensor = Sensor?.ElementAtOrDefault(channel) ?? "";
            if (!sensor.StartsWith("ECG", StringComparison.OrdinalIgnoreCase))
            {
                return new Heading(sensor is "" or "RAW" ? label : $"{Excerpt.Printable(sensor)} {label}", "");
            }

            int bits = Resolution?.ElementAtOrDefault(Resolution.Length == Column!.Length ? index : channel) ?? 0;
            bool isBitalino = Device?.StartsWith("bitalino", StringComparison.OrdinalIgnoreCase) == true;
            double rangeMicrovolts = isBitalino ? BitalinoRangeMicrovolts : PluxRangeMicrovolts;
            return ConvertedValues == 0 && bits is > 0 and <= 24
                ? new Heading($"ECG {label}", "uV") { Scale = rangeMicrovolts / (1 << bits) }
                : new Heading($"ECG {label}", "");
        }
    }
}
