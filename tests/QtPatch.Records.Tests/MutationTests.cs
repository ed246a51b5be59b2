using System.Diagnostics;
using System.Text;
using QtPatch.Records.Writing;
using Xunit.Abstractions;

namespace QtPatch.Records.Tests;

/// <summary>
/// A damaged file is read or refused. It never crashes or hangs, and a failure names its seed.
/// QTPATCH_FUZZ_SECONDS has each kind of file tried for that long, where a plain run takes a few hundred seeds.
/// </summary>
public class MutationTests(ITestOutputHelper output) : FileTest
{
    private const int FewestSeeds = 200;

    // A longer recording is a valid one with a long gap, which is only slow.
    private const int MostSamples = 20_000;

    private static readonly TimeSpan LongestTry = TimeSpan.FromMinutes(1);

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(
        int.TryParse(Environment.GetEnvironmentVariable("QTPATCH_FUZZ_SECONDS"), out int seconds) ? seconds : 0);

    private static readonly string[] Pieces =
    [
        "0", "-1", "1", "9", "99999999", "2147483647", "1e29", "1e308", "1e-300", "NaN",
        "-", "+", ".", ",", ";", ":", "/", "\"", " ", "\t", "\n", "\0", "~", "x", "#", "(", "٣",
        "<", ">", "[", "]", "!", "\r", "\u0014", "65535", "-0", "0.0000001", "LEADOFF", "nan", "%s", "\e[31m",
    ];

    [Theory]
    [InlineData("a.hea", "a.hea")]
    [InlineData("a.dat", "a.hea")]
    [InlineData("multi.hea", "multi.hea")]
    [InlineData("a.hea", "multi.hea")]
    [InlineData("r.edf", "r.edf")]
    [InlineData("r.bdf", "r.bdf")]
    [InlineData("table.csv", "table.csv")]
    [InlineData("clock.txt", "clock.txt")]
    [InlineData("watch.csv", "watch.csv")]
    [InlineData("log.txt", "log.txt")]
    [InlineData("packets.csv", "packets.csv")]
    [InlineData("biopac.txt", "biopac.txt")]
    [InlineData("bitalino.txt", "bitalino.txt")]
    [InlineData("rows.txt", "rows.txt")]
    [InlineData("flagged.csv", "flagged.csv")]
    [InlineData("r.xml", "r.xml")]
    [InlineData("r.ecg", "r.ecg")]
    [InlineData("r.qtp", "r.qtp")]
    public async Task A_mutated_file_is_read_or_refused(string mutated, string opened)
    {
        SaveSoundFiles();
        byte[] sound = File.ReadAllBytes(PathOf(mutated));
        var elapsed = Stopwatch.StartNew();
        (int seed, int refusals) = (0, 0);
        for (; seed < FewestSeeds || elapsed.Elapsed < Duration; seed++)
        {
            Save(mutated, Mutate(sound, new Random(seed)));
            Exception? outcome =
                await Record.ExceptionAsync(() => Task.Run(() => Use(PathOf(opened), seed)).WaitAsync(LongestTry));
            Assert.True(outcome is null or RecordException, $"Seed {seed}: {outcome}");
            Assert.False(outcome?.Message.Any(char.IsControl) == true, $"Seed {seed}: {outcome?.Message}");
            refusals += outcome is null ? 0 : 1;
        }

        // Both outcomes occur, so the mutations reach the parser and get past it.
        output.WriteLine($"{seed} seeds, {refusals} refused");
        Assert.InRange(refusals, 1, seed - 1);
    }

    private static byte[] Mutate(byte[] sound, Random random)
    {
        List<byte> bytes = [.. sound];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            byte[] piece = random.Next(4) == 0
                ? [(byte)random.Next(256)]
                : Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]);
            if (random.Next(8) == 0)
            {
                // A part of the file comes again, once or many times.
                List<byte> part = [.. bytes.Skip(random.Next(bytes.Count)).Take(random.Next(1, 300))];
                piece = [.. Enumerable.Repeat(part, 1 << random.Next(8)).SelectMany(copy => copy)];
            }

            (int removed, bool inserts) = random.Next(10) switch
            {
                0 => (bytes.Count, false),
                1 => (random.Next(1, 12), false),
                2 or 3 => (0, true),
                _ => (piece.Length, true),
            };
            bytes.RemoveRange(at, Math.Min(removed, bytes.Count - at));
            bytes.InsertRange(at, inserts ? piece : []);
        }

        return [.. bytes];
    }

    private void Use(string path, int seed)
    {
        if (path.EndsWith(".qtp", StringComparison.Ordinal))
        {
            AnnotationReader.Read(path, 250);
            return;
        }

        Recording recording = Recording.Open(path);
        Leads all = Conversion.Select(recording, []);
        Assert.DoesNotContain(string.Concat(recording.Notes), char.IsControl);
        Assert.Equal(Math.Min(all.Length, MostSamples), ReadStart(all));
        if (all.Length < MostSamples)
        {
            RecordFormat[] formats = [.. RecordFormat.Writable];
            Convert(recording, $"copy{formats[seed % formats.Length].Extension}");
        }

        recording.SelectLeads();
    }

    private static int ReadStart(Leads leads)
    {
        using SampleReader reader = leads.Open();
        return reader.Read(leads.NewBlock((int)Math.Min(leads.Length + 1, MostSamples)));
    }

    private void SaveSoundFiles()
    {
        Save("a.dat", [.. Enumerable.Range(0, 94).Select(i => (byte)(i * 37))]);
        Save("a.hea", "a 2 250 20 10:00:00 01/02/2020\n"
            + "a.dat 212x2+4 200(5)/mV 12 0 0 0 0 II\na.dat 212:2 100/uV 12 0 0 0 0 V\n");
        Save("multi.hea", "multi/4 2 250 45\na 0\na 20\n~ 5\na 20\n");
        Recording edf = Recording.Open(Save("r.edf", new EdfFile("+0", "+0.012", "+0.1").Bytes()));
        Convert(edf, "r.bdf");
        Save("table.csv", Tables.Of("Title\n\ntime,\"ecg (mV)\",hr", i => $"{Tables.Seconds(i)},{Tables.Mv(i)},", 12));
        Save("clock.txt", Tables.Of(
            "Zeit  EKG\ns  uV", i => $"2025-01-01T10:00:{Tables.Seconds(i):00.000}Z {Tables.Uv(i)}", 12));
        Save("watch.csv", Tables.Watch[..200]);
        Save("log.txt", Tables.Of("Ready.", i => $"10:00:{Tables.Seconds(i):00.000} -> ECG:{Tables.Uv(i)},n=1", 12));
        Save("packets.csv", Tables.Of("t (ms),ecg", i => $"{20 * i},\"[{Tables.Uv(i)}, 1, 2, 90, 4]\"", 8));
        Save("biopac.txt", Tables.Of(
            "a\n4 msec/sample\n1 channels\nECG\nmV\nsec,CH1\n,12", i => $"{Tables.Seconds(i)},{Tables.Mv(i)}", 12));
        Save("bitalino.txt", Tables.Of(
            """# {"a": {"sensor": ["ECG"], "label": ["A"], "column": ["n", "A"], "resolution": [10], "fs": 100}}""",
            i => $"{i}\t{Tables.Uv(i)}",
            12));
        Save("rows.txt", $"fs = 250 Hz\nII,{Tables.InARow(',')}\nV5,{Tables.InARow(',')}\n");
        Save("flagged.csv", Tables.Of("fs = 50 Hz\necg,LO+", i => $"{(ushort)(short)Tables.Uv(i)},{i / 150 % 2}", 320));
        Save("r.xml", AecgFile.Sound);
        Save("r.ecg", IshneTests.Sound());
        Save("r.qtp",
            [0, 0x58, 22, 0xFC, .. "## time resolution: 99"u8, 0, 0xEC, 0, 0, 9, 0, 5, 4, 1, 0xF0, 1, 0xF8, 0, 0]);
    }
}
