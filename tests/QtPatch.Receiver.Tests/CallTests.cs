using System.Text.Json.Nodes;

namespace QtPatch.Receiver.Tests;

/// <summary>When the alert command is run, and what it is told.</summary>
public sealed class CallTests : IDisposable
{
    private static readonly string[] Torsades = ["ventricular-rhythm started", "ventricular-rhythm ended"];

    private readonly Night _night = new Night().Start().Run(60);

    [Fact]
    public void An_alert_is_called_once_at_its_start_and_once_at_its_end()
    {
        _night.Have(HeartRhythm.Torsades, 20).Run(90).Start().Run(60);

        Assert.Equal(Torsades, _night.Called);
        JsonNode start = _night.Calls[0];
        Assert.Equal(("emergency", true), ((string)start["urgency"], (bool)start["active"]));
        Assert.InRange((int)start["rate_bpm"], 180, 300);
        Assert.StartsWith("2026-01-01T08:01:", (string)start["time"]);
        Assert.Contains("call the emergency number", (string)start["message"]);
    }

    [Fact]
    public void A_failing_command_is_tried_again_also_after_a_kill_and_then_says_that_the_alert_is_over()
    {
        _night.Command = _ => (0.1, false);
        _night.Have(HeartRhythm.Torsades, 20).Run(600);
        Assert.InRange(_night.Attempts.Count, 10, 24);
        Assert.Contains("will be tried again", _night.Complaints[0]);

        _night.Command = _ => (0.1, true);
        _night.Start().Run(5).Start().Run(300);

        Assert.Equal(Torsades, _night.Called);
        Assert.False((bool)_night.Calls[0]["active"]);
    }

    [Fact]
    public void A_command_that_hangs_holds_up_neither_a_later_call_nor_the_history()
    {
        _night.Command = call => (string)call["alert"] == "trial" ? (1e6, false) : (0.1, true);

        _night.Start(raisesTrial: true).Have(HeartRhythm.Torsades, 20).Run(90);

        Assert.Equal(Torsades, _night.Called);
        Assert.Equal(2, _night.Database.Query<string>("SELECT id FROM calls_made").Count);
        Assert.InRange(_night.Database.Query<int>("SELECT count(*) FROM windows")[0], 9, 12);
    }

    [Fact]
    public void An_overdue_patch_is_called_and_so_is_its_return_after_a_kill()
    {
        _night.Phone.InRange = false;
        _night.Run(180).Start().Run(180).Phone.InRange = true;

        Assert.Equal(["overdue started", "overdue ended"], _night.Run(130).Called);
    }

    [Fact]
    public void A_key_that_no_longer_works_is_named_once_called_and_tried_for_ever()
    {
        _night.Key = PatchKey.Generate();

        _night.Start().Run(600);

        Assert.Contains("another key", Assert.Single(_night.Complaints));
        Assert.Equal(["overdue started"], _night.Called);
        Assert.False(_night.Bedside.SetUpFault.IsCompleted);
    }

    [Fact]
    public void A_full_disk_is_an_alarm_and_an_alert_meanwhile_is_called_once_and_stored_later()
    {
        _night.Database.Execute("PRAGMA max_page_count = 1");
        _night.Run(600).Have(HeartRhythm.Torsades, 20).Run(90);
        Assert.Equal(["store-failed started", .. Torsades], _night.Called);
        Assert.Contains("is full", (string)_night.Calls[0]["message"]);

        _night.Database.Execute("PRAGMA max_page_count = 1000000");
        _night.Account.IsClosed = true;
        _night.Run(120).Start().Run(30);

        Assert.Equal(["store-failed started", .. Torsades, "store-failed ended"], _night.Called);
        Assert.All(
            _night.Board.Complete(_night.Account.CompareAsync(new SqliteStore(_night.Database))),
            series => Assert.True(series.IsExact, series.Name));
    }

    [Fact]
    public void A_napping_patch_is_followed_without_a_complaint_and_its_alert_is_called_at_once()
    {
        using Night night = new Night(mode: PatchMode.Saver).Start().Run(31 * 60);
        Assert.Empty(night.Complaints);
        Assert.InRange(night.Database.Query<int>("SELECT count(*) FROM windows")[0], 100, 124);

        Assert.Equal([Torsades[0]], night.Have(HeartRhythm.Torsades, 20).Called);
    }

    public void Dispose() => _night.Dispose();
}
