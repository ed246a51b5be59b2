using QtPatch.Records.Reading;

namespace QtPatch.Records.Writing;

/// <summary>Writes a recording in another format, in two passes: the first finds each signal's range.</summary>
internal static class Conversion
{
    private const int Passes = 2;

    public static IReadOnlyList<string> Extensions { get; } = [".hea", ".edf", ".bdf", ".csv", ".xml"];

    /// <summary>Every signal, ECG or not, unless some are named.</summary>
    public static Leads Select(Recording recording, IReadOnlyList<string> namesOrIndices) => new(
        recording,
        namesOrIndices.Count > 0
            ? LeadChoice.Any(recording, namesOrIndices)
            : [.. Enumerable.Range(0, recording.Signals.Count)]);

    /// <param name="path">Its extension, one of <see cref="Extensions"/>, gives the format.</param>
    /// <param name="note">Told of anything that the format cannot keep.</param>
    /// <param name="progress">Told the fraction done.</param>
    public static void Write(Leads leads, string path, Action<string> note, Action<double> progress) =>
        RecordException.Guard(path, () =>
        {
            using var files = new OutputFiles(leads.Recording.Files);
            var source = new Source(leads, PassesDone);
            switch (Path.GetExtension(path).ToLowerInvariant())
            {
                case ".hea":
                    WfdbWriter.Write(source, path, files);
                    break;
                case ".edf":
                    new EdfWriter(source, sampleBytes: 2).Write(path, files, note);
                    break;
                case ".bdf":
                    new EdfWriter(source, sampleBytes: 3).Write(path, files, note);
                    break;
                case ".csv":
                    CsvTableWriter.Write(source, path, files, note, PassesDone);
                    break;
                case ".xml":
                    new AecgWriter(EcgLeads(leads, note), files.Create(path), progress).Finish();
                    break;
                default:
                    throw new ArgumentException("The extension names no format.", nameof(path));
            }

            files.Commit();

            void PassesDone(double passes) => progress(passes / Passes);
        });

    private static Leads EcgLeads(Leads leads, Action<string> note)
    {
        foreach (Signal other in leads.Signals.Where(signal => !IsLead(signal)))
        {
            note($"'{other.Name}' is left out, since aECG holds only ECG leads");
        }

        int[] kept = [.. leads.Indices.Where(index => IsLead(leads.Recording.Signals[index]))];
        return kept.Length > 0
            ? new Leads(leads.Recording, kept)
            : throw new RecordException(leads.Recording.Path, "has no lead to write as aECG");

        static bool IsLead(Signal signal) =>
            signal.IsVoltage && (LeadNames.IsEcg(signal.Name) || !LeadNames.IsOther(signal.Name));
    }
}
