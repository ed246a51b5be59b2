using System.Text;
using QtPatch.Records.Writing;

namespace QtPatch.Records.Tests;

/// <summary>Gives each test a folder of its own, and the usual ways to fill and read it.</summary>
public abstract class FileTest : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("qtpatch-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    protected string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected Recording OpenTable(string text, double? rateHz = null, string? unit = null) =>
        Recording.Open(Save("table.csv", text), new ReadOptions { RateHz = rateHz, Unit = unit });

    /// <summary>As the command line opens a single input.</summary>
    protected static Recording OpenAt(double rateHz, string path) =>
        Recording.Open(path, new ReadOptions { RateHz = rateHz, OverridesRate = true });

    /// <summary>
    /// Writes every signal in the format that the name asks for, and returns what was said about that.
    /// </summary>
    protected List<string> Convert(Recording recording, string name)
    {
        List<string> notes = [];
        Conversion.Write(Conversion.Select(recording, []), PathOf(name), notes.Add, _ => { });
        return notes;
    }

    /// <summary>A signal of any kind, at its own rate.</summary>
    protected static double[] Samples(Recording recording, int signal = 0) =>
        new Leads(recording, [signal]).ReadAll()[0];

    protected static string[] Names(IEnumerable<Signal> signals) => [.. signals.Select(signal => signal.Name)];

    protected static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double within = 1e-6) =>
        Assert.Equal(expected, actual, (a, b) => double.IsNaN(a) ? double.IsNaN(b) : Math.Abs(a - b) <= within);

    protected static void AssertRefused(string cause, Func<object> attempt)
    {
        RecordException refusal = Assert.Throws<RecordException>(attempt);
        Assert.Contains(cause, refusal.Cause);
        Assert.DoesNotContain('\n', refusal.Message);
    }
}
