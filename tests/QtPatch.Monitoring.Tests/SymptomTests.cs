using QtPatch.Report;

namespace QtPatch.Monitoring.Tests;

public class SymptomTests
{
    private readonly Wear _wear = new Wear().Settle();

    private DiaryEntry Saved => Assert.Single(_wear.Diary.Of(DiaryKind.Symptom));

    [Fact]
    public void Its_ECG_is_that_of_the_first_tap_however_long_the_typing_takes()
    {
        SymptomMarks.Mark mark = _wear.Have(HeartRhythm.Pause, 2).Run(3).Session.Symptoms.Begin();
        _wear.Run(11 * 60).Save(mark).Run(60);

        Strip ecg = _wear.EcgOf(Saved);
        Assert.InRange(Saved.TimeMs - ecg.StartMs, 43_000, 46_000);
        Assert.Contains(ecg.Beats, beat => !ecg.Beats.Any(next => next.TimeMs - beat.TimeMs is > 0 and < 1500)
            && beat.TimeMs is > 35_000 and < 45_000);
    }

    [Theory]
    [InlineData(15, true)]
    [InlineData(100, false)]
    public void Marked_out_of_range_it_gets_the_ECG_of_its_moment_or_none(int awaySeconds, bool hasEcg)
    {
        _wear.Phone.InRange = false;
        _wear.Save(_wear.Run(10).Session.Symptoms.Begin()).Run(awaySeconds).Phone.InRange = true;

        _wear.Run(180).Reload();

        Assert.Equal(hasEcg, _wear.EcgOf(Saved) is not null);
    }

    [Fact]
    public void A_loose_electrode_is_a_gap_in_its_ECG_and_not_a_flat_line()
    {
        _wear.HasLooseElectrode = true;

        _wear.Save(_wear.Run(50).Session.Symptoms.Begin()).Run(60);

        Assert.All(_wear.EcgOf(Saved).Microvolts[0], microvolts => Assert.Equal(Measure.Absent, microvolts));
    }

    [Fact]
    public void It_needs_help_once_an_alert_follows_it()
    {
        Assert.Null(_wear.Save(_wear.Session.Symptoms.Begin()).Run(5).Diary.Of(DiaryKind.Symptom).Single().NeedsHelp);

        _wear.Have(HeartRhythm.Torsades, 20).Run(10).Reload();

        Assert.True(Saved.NeedsHelp);
        Assert.Single(_wear.Raised, warning => warning.Advice == Advice.SeekHelp);
    }

    [Fact]
    public void It_needs_help_an_hour_after_an_emergency()
    {
        _wear.Have(HeartRhythm.Torsades, 14).Run(3600).Acknowledge().Save(_wear.Session.Symptoms.Begin());

        Assert.True(Saved.NeedsHelp);
    }

    [Fact]
    public void Withdrawing_a_faint_that_was_marked_by_mistake_ends_its_emergency()
    {
        _wear.Save(_wear.Session.Symptoms.Begin(), Symptom.Fainting).Run(5);
        Assert.True(_wear.Session.State.NeedsHelp);

        _wear.Board.Complete(_wear.Session.History.RemoveAsync(Saved));

        Assert.Equal(Concern.AllWell, _wear.Run(60).Reload().Run(20).Session.State.Concern);
    }
}
