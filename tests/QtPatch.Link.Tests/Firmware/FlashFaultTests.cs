namespace QtPatch.Link.Tests;

/// <summary>Flash that fails in one way only, or only for one start.</summary>
public class FlashFaultTests
{
    private readonly VirtualFlash _flash = StoredPatch.NewFlash();

    [Fact]
    public void An_erase_that_cannot_delete_fails_and_the_last_wearer_never_comes_back()
    {
        var failing = new FailingStorage(_flash);
        var patch = new StoredPatch(failing);
        patch.LearnBaseline(532);
        patch.ToggleAlert();
        failing.KeepsHealthFiles = true;

        Assert.False(patch.Erase());
        patch.SetAlertLimit(490);

        foreach (IStorage storage in new IStorage[] { failing, _flash })
        {
            var restarted = new StoredPatch(storage);
            Assert.Equal(Measure.Absent, restarted.Monitor.BaselineQtMs);
            Assert.Equal(Alerts.None, restarted.Status.ActiveAlerts);
        }

        Assert.All(_flash.Files.Keys, name => Assert.Matches("^(settings|passkey)", name));
    }

    [Theory]
    [InlineData(0, false, StorageFaults.None)]
    [InlineData(-1, false, StorageFaults.None)]
    [InlineData(-1, true, StorageFaults.ReadFailed)]
    [InlineData(null, true, StorageFaults.ReadFailed)]
    public void A_start_that_cannot_read_its_files_harms_none(int? statedLength, bool failsReads, StorageFaults fault)
    {
        var first = new StoredPatch(_flash);
        first.LearnBaseline(412);
        first.ToggleAlert();
        string before = new StoredPatch(_flash).Describe();

        var unlucky = new StoredPatch(new FailingStorage(_flash) { Length = statedLength, FailsReads = failsReads }, 2);

        Assert.Equal(fault, unlucky.Faults);
        Assert.Equal(!failsReads, unlucky.Describe() == before);
        Assert.Equal(before, new StoredPatch(_flash, seed: 3).Describe());
    }

    [Fact]
    public void A_key_that_cannot_be_read_is_not_replaced()
    {
        var first = new StoredPatch(_flash);
        first.KeyFile.Start(new PortableCrypto(), first.System);

        var unlucky = new StoredPatch(new FailingStorage(_flash) { FailsReads = true });
        unlucky.KeyFile.Start(new PortableCrypto(), unlucky.System);

        Assert.Null(unlucky.KeyFile.Key);
        Assert.Equal(16, first.KeyFile.Key.Length);
        Assert.Equal(first.KeyFile.Key, new StoredPatch(_flash).KeyFile.Key);
    }

    [Fact]
    public void Settings_that_cannot_be_stored_leave_the_chain_running()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(5);
        EcgChain chain = rig.Patch.Chain;
        rig.Board.Flash.IsReadOnly = true;

        Task writing = rig.Client.WriteSettingsAsync(new PatchSettings { Ecg = { LeadCount = 1 } });

        PatchException refusal = Assert.Throws<PatchException>(() => rig.Board.Complete(writing));
        Assert.Equal(CommandError.StorageFailed, refusal.Error);
        Assert.Same(chain, rig.Patch.Chain);
    }

    private sealed class FailingStorage(IStorage flash) : IStorage
    {
        public bool KeepsHealthFiles { get; set; }

        public bool FailsReads { get; init; }

        public int? Length { get; init; }

        public int LengthOf(string name) =>
            Length is { } length && flash.LengthOf(name) > 0 ? length : flash.LengthOf(name);

        public bool Read(string name, int offset, byte[] buffer, int count) =>
            !FailsReads && flash.Read(name, offset, buffer, count);

        public bool Write(string name, int offset, byte[] buffer, int count) =>
            flash.Write(name, offset, buffer, count);

        public bool Delete(string name) =>
            (!KeepsHealthFiles || name.StartsWith("settings", StringComparison.Ordinal)) && flash.Delete(name);

        public bool Rename(string name, string newName) => flash.Rename(name, newName);
    }
}
