using System.Collections.Concurrent;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using QtPatch.Records;
using QtPatch.Results;

namespace QtPatch.Cli;

/// <summary>The files that `serve` answers with, all in memory: nothing else on the disk can be asked for.</summary>
internal sealed class Site
{
    /// <summary>The page holds the whole recording. This is 64 MB, or nine hours of two leads at 250 Hz.</summary>
    private const int MostValues = 16_200_000;

    private const string SamplesName = "recording.f32";

    // Higher qualities save a tenth more, and would make the first visit wait half a minute for it.
    private const int BrotliQuality = 6;
    private const int BrotliWindowBits = 22;

    private readonly Dictionary<string, byte[]> _files = [];
    private readonly ConcurrentDictionary<string, byte[]> _compressed = [];

    public byte[]? Find(string name) => _files.GetValueOrDefault(name);

    /// <summary>Compresses a file with Brotli when it is first asked for. Null for one sent as it is.</summary>
    public byte[]? FindCompressed(string name) => name != SamplesName && Find(name) is byte[] content
        ? _compressed.GetOrAdd(name, _ => Compress(content))
        : null;

    /// <summary>Adds the files that are not there yet.</summary>
    public void AddApp()
    {
        string path = Path.Combine(AppContext.BaseDirectory, "companion.zip");
        if (!File.Exists(path))
        {
            throw new CommandException("This qtpatch was built without the app. Build it again without SkipCompanion.");
        }

        using ZipArchive archive = ZipFile.OpenRead(path);
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            using Stream content = entry.Open();
            var bytes = new byte[entry.Length];
            content.ReadExactly(bytes);
            _files.TryAdd(entry.FullName, bytes);
        }
    }

    public void AddRecording(Leads leads, Terminal terminal)
    {
        int leadCount = leads.Signals.Count;
        int frames = (int)Math.Min(leads.Length, MostValues / leadCount);
        if (frames == 0)
        {
            throw new CommandException($"{leads.Recording.Path}: it holds no samples.");
        }

        if (frames < leads.Length)
        {
            int minutes = (int)(frames / leads.RateHz / 60);
            terminal.Say($"{leads.Recording.Path}: only the first {minutes} minutes are played.");
        }

        double[][] microvolts = leads.NewBlock(frames);
        using (SampleReader reader = leads.Open())
        {
            reader.Read(microvolts);
        }

        var bytes = new byte[frames * leadCount * sizeof(float)];
        Span<float> values = MemoryMarshal.Cast<byte, float>(bytes.AsSpan());
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = (float)microvolts[index % leadCount][index / leadCount];
        }

        _files[SamplesName] = bytes;
        _files["recording.json"] = Encoding.UTF8.GetBytes(Json.Line(
            new { leads.Recording.Name, Leads = leads.Signals.Select(signal => signal.Name), leads.RateHz }));
    }

    private static byte[] Compress(byte[] content)
    {
        var compressed = new byte[BrotliEncoder.GetMaxCompressedLength(content.Length)];
        return BrotliEncoder.TryCompress(content, compressed, out int length, BrotliQuality, BrotliWindowBits)
            ? compressed[..length]
            : throw new InvalidOperationException("Brotli needed more room than it said it could.");
    }
}
