namespace QtPatch.Monitoring.Tests;

public class HistoryTests
{
    private readonly Wear _wear = new Wear().Settle();

    private History History => _wear.Session.History;

    [Fact]
    public void Reloads_absences_and_a_full_store_lose_and_double_no_beat()
    {
        var random = new Random(1);
        for (int turn = 0; turn < 40; turn++)
        {
            bool isFull = random.Next(4) == 0;
            (_wear.Phone.InRange, _wear.Store.Refuses) = (random.Next(4) > 0, _ => isFull);
            _wear.Run(20 * random.NextDouble()).Reload();
        }

        (_wear.Phone.InRange, _wear.Store.Refuses) = (true, _ => false);
        List<Beat> beats = _wear.Run(150).Store.Beats;

        Assert.InRange(beats[^1].TimeMs, _wear.Session.NowMs - 10_000, _wear.Session.NowMs);
        Assert.All(beats.Zip(beats.Skip(1)), pair => Assert.InRange(pair.Second.TimeMs - pair.First.TimeMs, 700, 1000));
    }

    [Fact]
    public async Task A_dose_that_could_not_be_written_is_kept_once_there_is_room_also_without_a_patch()
    {
        _wear.Reload(connects: false).Store.Refuses = _ => true;
        await Assert.ThrowsAsync<IOException>(() => History.SaveAsync(DiaryEntry.New(DiaryKind.Dose, 5, "Sotalol")));

        _wear.Run(5).Store.Refuses = _ => false;

        Assert.Equal("Sotalol", Assert.Single(_wear.Run(2).Reload().Diary.Of(DiaryKind.Dose)).Text);
    }

    [Fact]
    public void What_a_restart_loses_is_filled_from_the_trend()
    {
        _wear.Phone.InRange = false;
        _wear.Run(45 * 60).Board.Restart();
        _wear.Phone.InRange = true;

        QtWindow[] means = [.. _wear.Run(60).Store.Windows.Where(window => window.DurationMs == TrendPoint.DurationMs)];

        Assert.InRange(means.Length, 4, 8);
        Assert.All(means, mean => Assert.InRange(mean.QtcMs, 380, 420));
        Assert.All(means, mean => Assert.InRange(mean.QtcMs, mean.QtcLowMs, mean.QtcHighMs));
        Assert.All(means, mean => Assert.InRange(mean.QtcLowMs, 300, 420));
    }

    [Fact]
    public void ECGs_for_which_the_patch_had_no_room_are_owned_up_to()
    {
        _wear.Phone.InRange = false;
        for (int press = 0; press < 20; press++)
        {
            _wear.Run(20).Board.Button.Press();
        }

        _wear.Run(20).Phone.InRange = true;

        Assert.Contains("no room for 2 ECGs", Assert.Single(_wear.Run(150).Diary.Of(DiaryKind.Loss)).Text);
    }

    [Fact]
    public void A_change_of_settings_is_logged_whoever_made_it()
    {
        PatchSettings settings = _wear.Board.Complete(_wear.Session.Client.ReadSettingsAsync());
        settings.Ecg.QtcFormula = QtcFormula.Bazett;
        _wear.Board.Complete(_wear.Session.Client.WriteSettingsAsync(settings));

        DiaryEntry change = Assert.Single(_wear.Reload().Run(5).Reload().Run(5).Diary.Of(DiaryKind.SettingsChanged));

        Assert.Equal(("QTc formula: Fridericia → Bazett", QtcFormula.Fridericia), (change.Text, change.FormulaBefore));
    }

    [Fact]
    public void A_bug_in_a_chore_is_reported_and_the_session_goes_on()
    {
        var chores = new Chores();
        List<Exception> bugs = [];
        chores.Failed += bugs.Add;

        chores.Start(() => throw new IOException("The link has dropped."));
        chores.Start(() => throw new InvalidOperationException());

        Assert.IsType<InvalidOperationException>(Assert.Single(bugs));
        Assert.True(chores.FinishAsync().IsCompletedSuccessfully);
    }
}
