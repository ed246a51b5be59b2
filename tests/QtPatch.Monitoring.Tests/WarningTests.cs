namespace QtPatch.Monitoring.Tests;

public class WarningTests
{
    private readonly Wear _wear = new Wear().Settle();

    private Warnings Warnings => _wear.Session.Warnings;

    [Fact]
    public void A_calm_wearer_hears_nothing()
    {
        _wear.Run(300).Reload().Run(300);

        Assert.Equal((0, 0, null), (_wear.Raised.Count, _wear.Ended.Count, _wear.Sound));
    }

    [Fact]
    public void An_emergency_sounds_until_it_is_acknowledged_also_after_its_end_and_a_reload()
    {
        _wear.Have(HeartRhythm.Torsades, 20).Run(60);

        Assert.Equal(Alerts.VentricularRhythm, Assert.Single(_wear.Raised).Entry.Alert);
        Assert.Equal(Alerts.VentricularRhythm, Assert.Single(_wear.Ended).Entry.Alert);
        Assert.Equal(AlarmSound.Urgent, _wear.Reload().Run(2).Sound);
        Assert.True(Assert.Single(Warnings.Unseen).HasEnded);
        Assert.Null(_wear.Acknowledge().Reload().Run(10).Sound);
        Assert.Single(_wear.Raised);
    }

    [Fact]
    public void Acknowledging_quiets_the_patch_and_the_alert_still_stands()
    {
        _wear.Heart = _wear.Heart with { RateBpm = 30 };
        _wear.RunUntil(() => _wear.Session.Client.Status.IsSounding, 120);

        _wear.Acknowledge().Run(2);

        Assert.Equal((false, null), (_wear.Session.Client.Status.IsSounding, _wear.Sound));
        Assert.Contains("Slow heart rate", _wear.Session.State.Matters.Select(matter => matter.Heading));
    }

    [Fact]
    public void An_acknowledged_emergency_that_goes_on_sounds_again_when_the_patch_does()
    {
        _wear.Heart = _wear.Heart with { Rhythm = HeartRhythm.Torsades };
        Assert.Null(_wear.Run(20).Acknowledge().Run(5).Sound);

        Assert.Equal(AlarmSound.Urgent, _wear.RunUntil(() => _wear.Session.Client.Status.IsSounding, 300).Run(1).Sound);
        Assert.Null(_wear.Acknowledge().Run(5).Sound);
    }

    [Fact]
    public void An_app_that_was_reloaded_and_never_connected_again_sounds() =>
        Assert.Equal(AlarmSound.Ordinary, _wear.Reload(connects: false).Run(125).Sound);

    [Fact]
    public void What_happened_out_of_range_is_raised_on_return_with_its_own_time_and_ECG()
    {
        _wear.Phone.InRange = false;
        long pauseMs = _wear.Run(10).Session.NowMs;
        _wear.Have(HeartRhythm.Pause, 7).Run(60).Phone.InRange = true;

        DiaryEntry pause = Assert.Single(_wear.Run(60).Raised).Entry;

        Assert.InRange(pause.TimeMs - pauseMs, 3000, 9000);
        Assert.NotNull(_wear.Diary.EcgAt(pause));
    }

    [Fact]
    public void An_overdue_patch_is_raised_once_over_a_reload_and_sounds_only_while_it_lasts()
    {
        _wear.Phone.InRange = false;
        _wear.Run(130).Reload().Run(130);
        Assert.Equal((Advice.Overdue, AlarmSound.Ordinary), (Assert.Single(_wear.Raised).Advice, _wear.Sound));

        _wear.Phone.InRange = true;
        _wear.RunUntil(() => _wear.Session.Client.IsConnected, 130).Run(2);
        Assert.Equal((Advice.Overdue, null), (Assert.Single(_wear.Ended).Advice, _wear.Sound));

        _wear.Phone.InRange = false;
        Assert.Null(_wear.Run(30).Sound);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_patch_that_is_never_reached_is_warned_of_only_where_nobody_is_looking(bool isUnattended)
    {
        var wear = new Wear(isUnattended: isUnattended) { Phone = { InRange = false } };

        Assert.Equal(isUnattended ? 1 : 0, wear.Run(16 * 60).Raised.Count);
    }

    [Fact]
    public void A_napping_patch_is_not_overdue_and_its_alert_comes_at_once()
    {
        Wear wear = new Wear(PatchMode.Saver).Run(20 * 60);
        Assert.Empty(wear.Raised);

        wear.RunUntil(() => wear.Session.Client.NextVisit is not null, 60).Run(10).Have(HeartRhythm.Torsades, 20);

        Assert.Equal(AlarmSound.Urgent, wear.Sound);
    }

    [Fact]
    public void A_full_store_is_one_alarm_that_hides_no_other_and_loses_nothing()
    {
        // Entries still fit, and batches do not.
        _wear.Store.Refuses = changes => changes.Checkpoint is not null;
        _wear.Run(20).Have(HeartRhythm.Torsades, 20).Run(60);
        Assert.Equal([DiaryKind.StoreFailed, DiaryKind.AlertStarted], _wear.Raised.Select(one => one.Entry.Kind));

        _wear.Store.Refuses = _ => false;
        _wear.Run(90).Reload();

        Assert.Single(_wear.Ended, warning => warning.Advice == Advice.NotSaving);
        Assert.Single(_wear.Diary.Episodes);
        Assert.Single(_wear.Diary.Of(DiaryKind.StoreFailed));
        Assert.Distinct(_wear.Store.Beats.Select(beat => beat.TimeMs));
    }

    [Fact]
    public void An_alert_that_an_erased_patch_has_forgotten_is_ended()
    {
        _wear.Heart = _wear.Heart with { RateBpm = 30 };
        _wear.RunUntil(() => _wear.Raised.Count > 0, 120).Run(5);
        _wear.Heart = _wear.Heart with { RateBpm = 70 };

        _wear.Board.Complete(_wear.Session.Client.EraseAsync());

        Assert.Equal(Alerts.SlowRate, Assert.Single(_wear.Run(10).Ended).Entry.Alert);
        Assert.Equal(Alerts.None, _wear.Diary.OpenAlerts);
    }

    [Fact]
    public void An_alert_that_begins_after_the_clock_was_put_back_is_open()
    {
        _wear.Have(HeartRhythm.Torsades, 20).Run(60).Acknowledge();
        _wear.Board.Time.Start -= TimeSpan.FromHours(1);

        _wear.Reload().Run(5).Have(HeartRhythm.Torsades, 20);

        Assert.False(Warnings.Unseen[0].HasEnded);
        Assert.Equal(Alerts.VentricularRhythm, _wear.Reload(connects: false).Session.ActiveAlerts);
    }

    [Fact]
    public void Every_alert_has_advice_of_its_own_and_an_unknown_one_is_not_passed_over()
    {
        Advice unknown = Advice.For(Assert.Single(Advice.Each((Alerts)0x4000)), null);

        Assert.Equal(Call.Clinic, unknown.Call);
        Assert.All(Enum.GetValues<Alerts>()[1..], alert => Assert.NotEqual(unknown, Advice.For(alert, null)));
    }
}
