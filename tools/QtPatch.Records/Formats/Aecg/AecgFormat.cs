using System.Text;
using QtPatch.Records.Reading;
using QtPatch.Records.Writing;

namespace QtPatch.Records.Aecg;

internal sealed class AecgFormat : RecordFormat
{
    /// <summary>Ends the name of the file in which a recording's leads are written with QtPatch's marks.</summary>
    public const string ResultSuffix = ".aecg.xml";

    public override string Name => "aECG";

    public override string Extension => ".xml";

    /// <summary>Whether a file is a result, and not an original: it has that suffix, and marks by QtPatch.</summary>
    public static bool IsResult(string path)
    {
        if (!path.EndsWith(ResultSuffix, StringComparison.Ordinal) || !File.Exists(path))
        {
            return false;
        }

        byte[] wanted = Encoding.ASCII.GetBytes($"<{AecgMarks.AuthorElement}>QtPatch");
        byte[] buffer = new byte[1 << 16];
        using FileStream file = File.OpenRead(path);
        while (file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is int count && count > wanted.Length)
        {
            if (buffer.AsSpan(0, count).IndexOf(wanted) >= 0)
            {
                return true;
            }

            file.Position -= wanted.Length;
        }

        return false;
    }

    public override bool Recognises(FileStart file) => OtherFormats.XmlRootOf(file.Text) == AecgCodes.Root;

    public override Recording Open(string path, ReadOptions options) => new AecgRecording(path, options);

    public override void Write(Source source, string path, OutputFiles files, Action<string> note)
    {
        Leads leads = source.Leads;
        foreach (Signal other in leads.Signals.Where(signal => !IsLead(signal)))
        {
            note($"'{other.Name}' is left out, since aECG holds only ECG leads");
        }

        int[] kept = [.. leads.Indices.Where(index => IsLead(leads.Recording.Signals[index]))];
        if (kept.Length == 0)
        {
            throw new RecordException(leads.Recording.Path, "has no lead to write as aECG");
        }

        new AecgWriter(new Leads(leads.Recording, kept), () => files.Create(path), note, source.Progress).Finish();
    }

    private static bool IsLead(Signal signal) =>
        signal.IsVoltage && (LeadNames.IsEcg(signal.Name) || !LeadNames.IsOther(signal.Name));
}
