namespace QtPatch.Link.Tests;

public class PowerCutTests
{
    private static readonly Dictionary<string, (Action<StoredPatch> Prepare, Action<StoredPatch> Change)> Cases = new()
    {
        ["first settings"] = (_ => { }, patch => patch.SetAlertLimit(480)),
        ["settings over older ones"] = (Wear, patch => patch.SetAlertLimit(480)),
        ["first baseline"] = (_ => { }, patch => patch.LearnBaseline(420)),
        ["baseline over an older one"] = (Wear, patch => patch.LearnBaseline(420)),
        ["first alert"] = (_ => { }, patch => patch.ToggleAlert()),
        ["a later alert"] = (Wear, patch => patch.ToggleAlert()),
        ["an alert when both files are full"] = (patch => ToggleAlerts(patch, 128), patch => patch.ToggleAlert()),
        ["trend"] = (Wear, patch => patch.MeasureHalfHours(1, 444)),
        ["trend when both files are full"] =
            (patch => patch.MeasureHalfHours(672), patch => patch.MeasureHalfHours(1, 444)),
        ["erase"] = (Wear, patch => patch.Erase()),
    };

    public static TheoryData<string> Changes => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_cut_at_any_byte_leaves_the_old_state_or_the_new(string name)
    {
        (Action<StoredPatch> prepare, Action<StoredPatch> change) = Cases[name];
        VirtualFlash before = StoredPatch.NewFlash();
        prepare(new StoredPatch(before));
        VirtualFlash after = StoredPatch.NewFlash(before);
        change(new StoredPatch(after));
        (string oldState, string newState) = (new StoredPatch(before).Describe(), new StoredPatch(after).Describe());
        Assert.NotEqual(oldState, newState);

        int step = 0;
        for (; CutAt(step, before, change) is { } flash; step++)
        {
            var restarted = new StoredPatch(flash);
            if (restarted.Describe() == oldState)
            {
                // What the cut left behind must not get in the way of the next write.
                change(restarted);
            }

            Assert.Equal(StorageFaults.None, restarted.Faults);
            Assert.Equal(newState, new StoredPatch(flash).Describe());
        }

        Assert.True(step >= Flash.OverheadBytes + PatchEvent.Size);
    }

    [Fact]
    public void A_cut_in_the_first_start_leaves_no_passkey_or_the_one_that_will_be_shown()
    {
        int first = new StoredPatch(StoredPatch.NewFlash(), seed: 1).Passkey;
        int second = new StoredPatch(StoredPatch.NewFlash(), seed: 2).Passkey;
        for (int step = 0; step < 24; step++)
        {
            VirtualFlash flash = StoredPatch.NewFlash();
            flash.StepsUntilPowerCut = step;
            Assert.Throws<PowerCutException>(() => new StoredPatch(flash, seed: 1));

            var restarted = new StoredPatch(flash, seed: 2);

            Assert.Equal((step < 12 ? second : first, StorageFaults.None), (restarted.Passkey, restarted.Faults));
            Assert.Equal(restarted.Passkey, new StoredPatch(flash, seed: 3).Passkey);
        }
    }

    [Fact]
    public void A_cut_while_the_running_patch_writes_an_alert_only_delays_it()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(70);
        rig.State = rig.State with { QtcMs = 530 };
        rig.Board.Flash.StepsUntilPowerCut = 20;

        Assert.Throws<PowerCutException>(() => rig.Run(120));
        rig.Board.Restart();
        rig.Connect().Run(70);

        Assert.Equal([Alerts.LongQtc, Alerts.QtcRise], rig.Alerts.Select(alert => alert.Change.Alert));
    }

    /// <summary>Null once the step lies beyond the change.</summary>
    private static VirtualFlash CutAt(int step, VirtualFlash before, Action<StoredPatch> change)
    {
        VirtualFlash flash = StoredPatch.NewFlash(before);
        var patch = new StoredPatch(flash);
        flash.StepsUntilPowerCut = step;
        try
        {
            change(patch);
            return null;
        }
        catch (PowerCutException)
        {
            return flash;
        }
    }

    private static void Wear(StoredPatch patch)
    {
        patch.SetAlertLimit(490);
        patch.SetAlertLimit(510);
        patch.LearnBaseline(390);
        patch.LearnBaseline(400);
        patch.MeasureHalfHours(3);
        ToggleAlerts(patch, 3);
    }

    private static void ToggleAlerts(StoredPatch patch, int count)
    {
        for (int i = 0; i < count; i++)
        {
            patch.ToggleAlert();
        }
    }
}
