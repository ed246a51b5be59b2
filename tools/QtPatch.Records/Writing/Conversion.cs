using QtPatch.Records.Reading;

namespace QtPatch.Records.Writing;

/// <summary>Writes a recording in another format.</summary>
internal static class Conversion
{
    /// <summary>Every signal, ECG or not, unless some are named.</summary>
    public static Leads Select(Recording recording, IReadOnlyList<string> namesOrIndices) => new(
        recording,
        namesOrIndices.Count > 0
            ? LeadChoice.Any(recording, namesOrIndices)
            : [.. Enumerable.Range(0, recording.Signals.Count)]);

    /// <param name="path">Its extension gives the format.</param>
    /// <param name="note">Told of anything that the format cannot keep.</param>
    /// <param name="progress">Told the fraction done.</param>
    public static void Write(Leads leads, string path, Action<string> note, Action<double> progress) =>
        RecordException.Guard(path, () =>
        {
            RecordFormat format = RecordFormat.ToWrite(path)
                ?? throw new ArgumentException("The extension names no format.", nameof(path));
            using var files = new OutputFiles(leads.Recording.Files);
            var source = new Source(leads, progress);
            format.Write(source, path, files, note);
            if (leads.Signals.Where((signal, i) => source.IsEcg(i) && signal.RateHz >= Limits.LowestEcgRateHz).Any())
            {
                CheckReadable(files.Complete(path), path);
            }
            else
            {
                note("no signal in it is known to be an ECG, so it may not be one that can be analysed");
            }

            files.Commit();
        });

    /// <summary>The reader itself is asked, so that no limit of it can be overlooked.</summary>
    private static void CheckReadable(string writtenPath, string path)
    {
        try
        {
            Recording.Open(writtenPath, new ReadOptions { IgnoresLeadOff = true }).SelectLeads();
        }
        catch (RecordException refusal)
        {
            throw new RecordException(path, $"is not written, since it could not be read again: {refusal.Cause}");
        }
    }
}
