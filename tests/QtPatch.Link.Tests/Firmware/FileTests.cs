namespace QtPatch.Link.Tests;

public class FileTests
{
    private readonly VirtualFlash _flash = StoredPatch.NewFlash();

    [Fact]
    public void A_flipped_bit_anywhere_is_reported_and_the_value_before_is_used()
    {
        var patch = new StoredPatch(_flash);
        patch.SetAlertLimit(490);
        patch.SetAlertLimit(510);
        for (int bit = 0; bit < 8 * _flash.Files["settings2.1"].Length; bit++)
        {
            VirtualFlash damaged = StoredPatch.NewFlash(_flash);
            damaged.Files["settings2.1"][bit / 8] ^= (byte)(1 << (bit % 8));

            patch = new StoredPatch(damaged);

            Assert.NotEqual(StorageFaults.None, patch.Faults);
            Assert.Equal(490, patch.Settings.Current.Ecg.AlertQtcMs);
        }
    }

    [Theory]
    [InlineData("5102AABBCC", StorageFaults.NewerVersion, "comes from newer firmware")]
    [InlineData("FFFFFFFF", StorageFaults.Corrupt, "is corrupt")]
    public void An_unusable_file_is_reported_and_kept_when_its_name_is_needed(
        string hex, StorageFaults fault, string words)
    {
        string[] files = ["passkey.0", "settings2.0", "baseline.0", "events2.0", "trend2.0"];
        Array.ForEach(files, file => _flash.Files[file] = Convert.FromHexString(hex));

        var patch = new StoredPatch(_flash);
        patch.SetAlertLimit(490);
        patch.LearnBaseline(400);
        patch.ToggleAlert();
        patch.MeasureHalfHours(1);

        Assert.Equal(fault, patch.Faults);
        Assert.All(files, file => Assert.Contains(
            patch.System.Console, line => line.StartsWith($"{file} {words}", StringComparison.Ordinal)));
        Assert.All(files, file => Assert.Equal(hex, Convert.ToHexString(_flash.Files[file + ".kept"])));
        Assert.Equal(patch.Describe(), new StoredPatch(_flash).Describe());
    }

    [Fact]
    public void The_phone_is_told_of_a_corrupt_file_and_the_passkey_survives_it()
    {
        var rig = new Rig(Rig.Hasty());
        rig.Board.Flash.Files["passkey.1"][7] ^= 1;

        rig.Board.Restart();

        Assert.Equal(StorageFaults.Corrupt, rig.Connect().Client.Status.StorageFaults);
    }

    [Theory]
    [InlineData(0, 410, 0)]
    [InlineData(6, 400, AveragedBeat.Capacity)]
    public void Damaged_samples_cost_the_baseline_its_beat_and_damaged_numbers_bring_back_the_one_before(
        int block, int expectedQtMs, int expectedLength)
    {
        var patch = new StoredPatch(_flash);
        patch.LearnBaseline(400);
        patch.LearnBaseline(410);
        _flash.Files["baseline.1"][(block * 264) + 7] ^= 1;

        QtcMonitor monitor = new StoredPatch(_flash).Monitor;

        Assert.Equal((expectedQtMs, expectedLength), (monitor.BaselineQtMs, monitor.BaselineBeat.Length));
    }

    [Fact]
    public void One_damaged_event_costs_no_other()
    {
        var patch = new StoredPatch(_flash);
        patch.ToggleAlert();
        patch.ToggleAlert();
        patch.ToggleAlert();
        _flash.Files["events2.0"][1] = 0xFF;

        var restarted = new StoredPatch(_flash);

        Assert.Equal(patch.ReadEvents()[1..], restarted.ReadEvents());
        Assert.Equal(
            (StorageFaults.Corrupt, Alerts.LongQtc), (restarted.Faults, restarted.Monitor.ActiveAlerts));
    }

    [Fact]
    public void A_full_trend_does_not_slow_the_start_and_damage_in_it_shows_when_it_is_read()
    {
        new StoredPatch(_flash).MeasureHalfHours(14 * 48);
        _flash.Files["trend2.0"][10] ^= 1;
        TimeSpan stalled = _flash.Stalled;

        var restarted = new StoredPatch(_flash);

        Assert.InRange((_flash.Stalled - stalled) / _flash.ReadStall, 1, 60);
        Assert.Equal((14 * 48) - 1, restarted.ReadTrend().Count);
        Assert.Equal(StorageFaults.Corrupt, restarted.Faults);
    }

    [Fact]
    public void After_a_month_the_files_hold_a_week_of_trend_in_a_quarter_of_the_flash()
    {
        var patch = new StoredPatch(_flash);
        patch.SetAlertLimit(490);
        patch.LearnBaseline(400);
        patch.ToggleAlert();

        // The block that has just emptied a file leaves the least.
        patch.MeasureHalfHours((28 * 48) + 1);

        Assert.Equal((7 * 48) + 1, new StoredPatch(_flash).ReadTrend().Count);
        Assert.InRange(_flash.UsedBytes, 0, 64 * 1024);
    }

    [Fact]
    public void Version_1_of_each_file_is_what_the_docs_show_and_can_be_read()
    {
        var patch = new StoredPatch(_flash);
        patch.Status.RecordingId = ScriptedPatch.RecordingId;
        patch.Clock.SetUtc(0, 1_767_254_400_000);
        patch.SetAlertLimit(480);
        patch.ToggleAlert();
        patch.MeasureHalfHours(1);
        patch.LearnBaseline(400);
        patch.KeyFile.Save([.. Enumerable.Range(0, 16).Select(value => (byte)value)], isPasskeyLinkOn: true);
        Dictionary<string, byte[]> examples = DocExamples.In("storage.md");

        // Of the baseline's seven blocks, the page shows the start of the last.
        byte[] baseline = _flash.Files["baseline.0"];
        string[] older = ["settings.0", "events.0", "trend.0"];
        Assert.All(examples.ExceptBy(older, example => example.Key), example => Assert.Equal(
            Convert.ToHexString(example.Value),
            Convert.ToHexString(example.Key == "baseline.0" ? baseline[^264..][..28] : _flash.Files[example.Key])));
        Assert.Equal(8, examples.Count);
        Assert.Equal(7 * 264, baseline.Length);
        Assert.Equal((-400, 400), (Bytes.GetMeasure(baseline, 6), Bytes.GetMeasure(baseline, (3 * 264) + 6 + 238)));
        Assert.Equal(patch.Describe(), new StoredPatch(_flash).Describe());
    }

    [Fact]
    public void The_first_releases_settings_are_taken_over_and_later_keys_get_their_defaults()
    {
        byte[] released = DocExamples.In("storage.md")["settings.0"];
        _flash.Files["settings.0"] = [.. released];

        var patch = new StoredPatch(_flash);
        Assert.Equivalent(new PatchSettings { Ecg = { AlertQtcMs = 480 } }, patch.Settings.Current);
        Assert.Equal(StorageFaults.None, patch.Faults);

        patch.SetAlertLimit(490);
        Assert.Equal(490, new StoredPatch(_flash).Settings.Current.Ecg.AlertQtcMs);
        Assert.Equal(released, _flash.Files["settings.0"]);
    }

    [Fact]
    public void The_trend_of_earlier_releases_is_read_first_until_it_is_two_weeks_old()
    {
        byte[] released = DocExamples.In("storage.md")["trend.0"];
        _flash.Files["trend.0"] = [.. released];

        new StoredPatch(_flash).MeasureHalfHours(14 * 48);
        List<string> blocks = new StoredPatch(_flash).ReadTrend();
        Assert.Equal(Convert.ToHexString(released[2..^2]), blocks[0]);
        Assert.Equal(1 + (14 * 48), blocks.Count);

        new StoredPatch(_flash).MeasureHalfHours(1);
        Assert.DoesNotContain("trend.0", _flash.Files.Keys);
    }

    [Fact]
    public void The_events_of_earlier_releases_are_taken_over_and_give_way_only_as_new_ones_come()
    {
        byte[] released = DocExamples.In("storage.md")["events.0"];
        _flash.Files["events.0"] = [.. released];

        var patch = new StoredPatch(_flash);
        string first = Assert.Single(patch.ReadEvents());
        Assert.StartsWith(Convert.ToHexString(released[Flash.PayloadAt..^2]), first, StringComparison.Ordinal);
        Assert.Equal((Alerts.LongQtc, StorageFaults.None), (patch.Monitor.ActiveAlerts, patch.Faults));

        for (int count = 0; count < 127; count++)
        {
            patch.ToggleAlert();
        }

        Assert.Equal((first, Alerts.None), (Restarted().ReadEvents()[0], Restarted().Monitor.ActiveAlerts));
        patch.ToggleAlert();
        Assert.DoesNotContain(first, Restarted().ReadEvents());
        Assert.Equal(released, _flash.Files["events.0"]);

        patch.Erase();
        Assert.DoesNotContain("events.0", _flash.Files.Keys);

        StoredPatch Restarted() => new(_flash);
    }
}
