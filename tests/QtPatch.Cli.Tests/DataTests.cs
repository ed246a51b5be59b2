namespace QtPatch.Cli.Tests;

/// <summary>Every download here is from a server of the test's own.</summary>
public sealed class DataTests : IDisposable
{
    private const string Noise = "nstdb/1.0.0";

    private static readonly string[] NoiseFiles = ["bw.dat", "bw.hea", "em.dat", "em.hea", "ma.dat", "ma.hea"];

    private readonly Scratch _scratch = new();
    private readonly Mirror _mirror = new();

    public DataTests() => _mirror.Publish(Noise, [.. NoiseFiles, "118e00.dat"]);

    public void Dispose()
    {
        _mirror.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void Only_the_listed_records_are_fetched_and_only_once()
    {
        Assert.Contains("6 of 6 files were fetched", Data("nstdb").Succeeded().Output);
        File.WriteAllText(_scratch.PathOf("nstdb/em.hea"), "damaged");

        Assert.Contains("1 of 6 files were fetched", Data("nstdb").Succeeded().Output);
        AssertIsComplete();
    }

    [Fact]
    public void A_set_in_a_subfolder_comes_with_the_marks_that_exist()
    {
        string[] records = Catalogue.Load().Sets.Single(set => set.Name == "ludb").Records;
        string[] files = [.. records.SelectMany(record => new[] { $"{record}.hea", $"{record}.dat" }), "1.ii"];
        _mirror.Publish("ludb/1.0.1", files.Select(file => $"data/{file}"));
        Data("ludb").Succeeded();

        Assert.Equal(files.Order(StringComparer.Ordinal), _scratch.FilesIn("ludb"));
    }

    [Fact]
    public void PTB_comes_with_the_Challenges_reference_as_a_table_and_a_line_cannot_name_another_folder()
    {
        const string Challenge = "challenge-2006/1.0.0";
        byte[] reference = "patient001/s0010_re\t428\t12\t15\npatient002/s0015lre\t-\n../up\t400\t1\t1\n"u8.ToArray();
        string checksum = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(reference));
        _mirror.Files[$"{Challenge}/reference-QT.txt"] = reference;
        _mirror.Files[$"{Challenge}/SHA256SUMS.txt"] =
            System.Text.Encoding.ASCII.GetBytes($"{checksum} reference-QT.txt");
        string[] files = ["s0010_re.dat", "s0010_re.hea", "s0010_re.xyz"];
        _mirror.Publish("ptbdb/1.0.0", files.Select(file => $"patient001/{file}"));

        Data("ptb").Succeeded();

        Assert.Equal(files, _scratch.FilesIn("ptb/patient001"));
        Assert.Equal(["record,qt_ms", "patient001/s0010_re,428"], File.ReadAllLines(_scratch.PathOf("ptb/labels.csv")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_broken_download_goes_on_where_it_stopped_if_the_server_can(bool canResume)
    {
        _mirror.MostBytes = 100;
        CliRun broken = Data("nstdb");
        Assert.Equal(1, broken.Status);
        Assert.Contains("bw.dat", Assert.Single(broken.ErrorLines, line => line.Contains("Run it again")));
        Assert.Equal(["bw.dat.part", "bw.hea"], _scratch.FilesIn("nstdb"));

        (_mirror.MostBytes, _mirror.CanResume) = (int.MaxValue, canResume);
        Data("nstdb").Succeeded();

        Assert.Equal([0, 100, 200, 300], _mirror.Requests.Where(r => r.Path == $"{Noise}/bw.dat").Select(r => r.From));
        AssertIsComplete();
    }

    [Theory]
    [InlineData(10)]
    [InlineData(2000)]
    public void A_wrong_part_is_fetched_afresh(int bytes)
    {
        Directory.CreateDirectory(_scratch.PathOf("nstdb"));
        File.WriteAllBytes(_scratch.PathOf("nstdb/em.dat.part"), new byte[bytes]);
        Data("nstdb").Succeeded();

        AssertIsComplete();
    }

    [Fact]
    public void A_file_that_fails_its_checksum_is_not_kept()
    {
        _mirror.Files[$"{Noise}/bw.dat"][5] ^= 1;
        CliRun run = Data("nstdb");

        Assert.Equal(1, run.Status);
        Assert.Contains("bw.dat: what came does not match its checksum", run.Error);
        Assert.Equal(["bw.hea"], _scratch.FilesIn("nstdb"));
    }

    [Fact]
    public void A_set_that_fails_does_not_stop_the_others_and_what_cannot_be_fetched_is_said()
    {
        CliRun run = Data();

        Assert.Equal(1, run.Status);
        Assert.Contains("qtdb/1.0.0/SHA256SUMS.txt: Response status code does not indicate success: 404", run.Error);
        Assert.Contains("  chapman: ", run.Output);
        AssertIsComplete();
    }

    [Theory]
    [InlineData("--list", 0, "qtdb: 66 records")]
    [InlineData("chapman", 1, "chapman cannot be fetched")]
    [InlineData("qt", 2, "the sets are qtdb, ludb")]
    public void Nothing_is_asked_of_the_server_for_a_list_or_a_wrong_name(string argument, int status, string text)
    {
        CliRun run = Data(argument);

        Assert.Equal(status, run.Status);
        Assert.Contains(text, run.Output + run.Error);
        Assert.Empty(_mirror.Requests);
    }

    [DataFact]
    public void The_list_names_the_records_that_the_tests_read() =>
        Assert.All(Catalogue.Load().Sets, set => Assert.Equal(
            Directory.GetFiles(TestData.PathOf(set.Name), "*.hea").Select(Path.GetFileNameWithoutExtension).Order(),
            set.Records.Order()));

    private CliRun Data(params string[] arguments) =>
        CliRun.Of(["data", .. arguments, "--server", _mirror.Address, "--out", _scratch.PathOf("")]);

    private void AssertIsComplete()
    {
        Assert.Equal(NoiseFiles, _scratch.FilesIn("nstdb"));
        Assert.All(NoiseFiles, file => Assert.Equal(
            _mirror.Files[$"{Noise}/{file}"], File.ReadAllBytes(_scratch.PathOf($"nstdb/{file}"))));
    }
}
