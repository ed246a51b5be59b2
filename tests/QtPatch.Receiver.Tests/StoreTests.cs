namespace QtPatch.Receiver.Tests;

public sealed class StoreTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string DatabasePath => _scratch[DatabaseFile.Name];

    [Fact]
    public async Task Every_field_and_flag_comes_back_and_what_is_absent_is_null()
    {
        Beat[] beats = [new(), Filled.New<Beat>()];
        QtWindow[] windows = [new(), Filled.New<QtWindow>()];
        using DatabaseFile file = DatabaseFile.Open(_scratch.Folder);
        var store = new SqliteStore(file);

        await store.WriteAsync(new HistoryChanges { Beats = beats, Windows = windows });

        Assert.Equivalent(beats, await store.ReadBeatsAsync(0, 1000).SingleAsync());
        Assert.Equivalent(windows, await store.ReadWindowsAsync(0, 1000).SingleAsync());
        Assert.Equal([0], file.Query<int>("SELECT time_ms FROM windows WHERE qtc_ms IS NULL"));
    }

    [Fact]
    public async Task A_batch_whose_checkpoint_does_not_fit_leaves_none_of_its_beats()
    {
        using DatabaseFile file = DatabaseFile.Open(_scratch.Folder);
        var store = new SqliteStore(file);
        file.Execute("PRAGMA max_page_count = 1");

        await Assert.ThrowsAsync<IOException>(
            () => store.WriteAsync(new HistoryChanges { Beats = [new()], Checkpoint = new string('A', 20_000) }));

        Assert.Empty(file.Query<int>("SELECT time_ms FROM beats"));
    }

    [Fact]
    public void Each_commit_is_synced_to_the_disk()
    {
        const int Full = 2;
        using DatabaseFile file = DatabaseFile.Open(_scratch.Folder);

        Assert.Equal([Full], file.Query<int>("PRAGMA synchronous"));
    }

    [Theory]
    [InlineData("its header overwritten", "is damaged")]
    [InlineData("a page overwritten", "is damaged")]
    [InlineData("its end cut off", "is damaged")]
    [InlineData("PRAGMA user_version = 99", "a newer qtpatch")]
    [InlineData("PRAGMA application_id = 7", "another program's")]
    public async Task A_file_that_cannot_be_used_is_named_and_left_as_it_is(string harm, string cause)
    {
        using (DatabaseFile file = DatabaseFile.Open(_scratch.Folder))
        {
            await new SqliteStore(file).WriteAsync(new() { Beats = [.. Enumerable.Repeat(new Beat(), 5000)] });
            file.Execute(harm.StartsWith("PRAGMA", StringComparison.Ordinal) ? harm : "SELECT 1");
        }

        byte[] bytes = File.ReadAllBytes(DatabasePath);
        bytes = harm switch
        {
            "its header overwritten" => [.. new byte[50], .. bytes[50..]],
            "a page overwritten" => [.. bytes[..^8192], .. new byte[4096], .. bytes[^4096..]],
            "its end cut off" => bytes[..^10_000],
            _ => bytes,
        };
        File.WriteAllBytes(DatabasePath, bytes);

        string message = Assert.Throws<IOException>(() => DatabaseFile.Open(_scratch.Folder)).Message;

        Assert.All([DatabasePath, cause], words => Assert.Contains(words, message));
        Assert.Equal(bytes, File.ReadAllBytes(DatabasePath));
    }

    [Theory]
    [InlineData("000G-40R4-0M30-E209-185G-R38E-1W0H")]
    [InlineData("\uFEFF\r\n 000g 40r4 0m30 e209 185g r38e 1w0h \r\n")]
    [InlineData("Booting\r\nQtPatch key: 000G-40R4-0M30-E209-185G-R38E-1W0H\r\nMeasuring")]
    [InlineData("{\"key\":\"000G-40R4-0M30-E209-185G-R38E-1W0H\",\"port\":5121}\nListening")]
    public void A_key_file_is_read_in_each_of_its_forms(string text)
    {
        File.WriteAllText(_scratch["key"], text);

        Assert.Equal("000G-40R4-0M30-E209-185G-R38E-1W0H", KeyFile.Read(_scratch["key"]).Text);
    }

    [Theory]
    [InlineData("", "this has 0")]
    [InlineData("{", "does not hold a key")]
    [InlineData("100G-40R4-0M30-E209-185G-R38E-1W0H", "typing mistake")]
    public void A_key_file_without_a_key_is_named(string text, string cause)
    {
        File.WriteAllText(_scratch["key"], text);

        Assert.Contains(cause, Assert.Throws<IOException>(() => KeyFile.Read(_scratch["key"])).Message);
    }

    public void Dispose() => _scratch.Dispose();
}
