namespace QtPatch.Records.Tests;

public class OutputFilesTests : FileTest
{
    [Fact]
    public void Files_appear_together_on_commit()
    {
        using var files = new OutputFiles([]);
        files.CreateText(PathOf("new/a.csv")).WriteLine(1.5);
        files.Create(PathOf("new/b.qtp")).WriteByte(7);
        Assert.False(File.Exists(PathOf("new/a.csv")));

        files.Commit();

        Assert.Equal("1.5\n"u8.ToArray(), File.ReadAllBytes(PathOf("new/a.csv")));
        Assert.Equal([7], File.ReadAllBytes(PathOf("new/b.qtp")));
        Assert.Equal(2, Directory.GetFileSystemEntries(PathOf("new")).Length);
    }

    [Fact]
    public void Abandoned_files_leave_nothing_and_replace_nothing()
    {
        string old = Save("a.csv", "old");
        using (var files = new OutputFiles([]))
        {
            files.CreateText(old).Write("new");
        }

        Assert.Equal([old], Directory.GetFileSystemEntries(Folder));
        Assert.Equal("old", File.ReadAllText(old));
    }

    [Fact]
    public void An_input_is_not_overwritten_under_any_of_its_names()
    {
        using var files = new OutputFiles([Save("a.csv", "input")]);

        AssertRefused("is an input", () => files.Create(PathOf("other/../a.csv")));
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(PathOf("link"), Folder);
            AssertRefused("is an input", () => files.Create(PathOf("link/a.csv")));
        }
    }

    [Fact]
    public void A_place_that_cannot_hold_a_file_is_named()
    {
        using var files = new OutputFiles([]);

        AssertRefused("out is a file, not a folder", () => files.Create(Path.Combine(Save("out", ""), "a.csv")));
        AssertRefused("is a folder", () => files.Create(Folder));
        AssertRefused("cannot be written", () => files.Create(PathOf(new string('a', 300))));
    }

    [Fact]
    public void What_a_killed_run_left_is_removed_and_a_running_ones_files_are_not()
    {
        Directory.CreateDirectory(PathOf(".qtpatch-killed.part"));
        Directory.CreateDirectory(PathOf(".qtpatch-running.part"));
        Save(".qtpatch-killed.part/.lock", "");
        Save(".qtpatch-killed.part/a.csv", "half");
        using var held = new FileStream(
            Save(".qtpatch-running.part/.lock", ""), FileMode.Open, FileAccess.Write, FileShare.None);
        using (var files = new OutputFiles([]))
        {
            files.Create(PathOf("a.csv"));
        }

        Assert.Equal([PathOf(".qtpatch-running.part")], Directory.GetFileSystemEntries(Folder));
    }

    [Theory]
    [InlineData(false, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead)]
    [InlineData(true, UnixFileMode.UserRead | UnixFileMode.UserWrite)]
    public void A_replaced_file_keeps_its_permissions_and_a_key_is_private(bool isKey, UnixFileMode expected)
    {
        if (!OperatingSystem.IsWindows())
        {
            string path = Save("a.svg", "old");
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead);
            using var files = new OutputFiles([]) { ArePrivate = isKey };
            files.CreateText(path).Write("new");
            files.Commit();

            Assert.Equal(("new", expected), (File.ReadAllText(path), File.GetUnixFileMode(path)));
        }
    }

    [Fact]
    public void Inputs_with_one_name_get_results_with_different_names() =>
        Assert.Equal(["a", "A-2", "a-2-2", "a-3"], new[] { "a", "A", "a-2", "a" }.Select(new OutputNames().Claim));
}
