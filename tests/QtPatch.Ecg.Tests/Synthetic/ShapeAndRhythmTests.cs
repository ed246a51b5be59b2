using QtPatch.Results;

namespace QtPatch.Ecg.Tests;

public class ShapeAndRhythmTests
{
    private static readonly HeartState Rest = new() { RateBpm = 66, QtMs = 400 };

    [Fact]
    public void Swapped_electrodes_give_the_same_beats_and_QT()
    {
        var clean = new Interference();
        Wear upright = new(Rest, 30, clean), swapped = new(Rest with { LeadGains = [-1, -1] }, 30, clean);
        Assert.Equal(upright.Beats.Count, swapped.Beats.Count);
        Assert.All(upright.Beats.Zip(swapped.Beats), pair =>
        {
            Assert.Equal(pair.First.TimeMs, pair.Second.TimeMs, 1d);
            Assert.Equal(pair.First.QtMs, pair.Second.QtMs, 3d);
        });
    }

    [Theory]
    [InlineData(QrsShape.Normal, QtNotes.None)]
    [InlineData(QrsShape.Qr, QtNotes.None)]
    [InlineData(QrsShape.Rs, QtNotes.None)]
    [InlineData(QrsShape.Wide, QtNotes.WideQrs)]
    public void The_onset_is_at_the_first_deflection_of_any_QRS(QrsShape shape, QtNotes notes)
    {
        var wear = new Wear(Rest with { QrsShape = shape, QtMs = 440 });
        Assert.All(wear.Between(2, 28), beat =>
            Assert.InRange(1000 * (beat.OnsetSeconds().Value - wear.TruthOf(beat).OnsetSeconds), -12, 5));
        QtWindow window = wear.Windows[^1];
        Assert.Equal(notes, window.Notes);
        Assert.Equal(notes == QtNotes.WideQrs, window.AdjustedQtcMs != Measure.Absent);
    }

    [Fact]
    public void A_U_wave_is_not_taken_for_the_T() =>
        Assert.Equal(400, new Wear(Rest with { UMicrovolts = 70, RateBpm = 55 }).Windows[^1].QtMs, 15d);

    [Theory]
    [InlineData(30, 480)]
    [InlineData(120, 320)]
    [InlineData(155, 270)]
    public void Slow_and_fast_hearts_are_measured(int rateBpm, int qtMs)
    {
        var wear = new Wear(Rest with { RateBpm = rateBpm, QtMs = qtMs }, 60);
        wear.AssertEveryBeatFound(1, 59);
        Assert.All(wear.Windows, window => Assert.Equal(qtMs, window.QtMs, 15d));
        Assert.All(wear.Between(16, 57), beat => Assert.Equal(QtStatus.Measured, beat.Status));

        // At 155 bpm the T wave touches the next P, and the first few beats cannot tell where it ends.
        QtStatus atFirst = rateBpm > 150 ? QtStatus.TEndInDoubt : QtStatus.Measured;
        Assert.All(wear.Between(3, 16), beat => Assert.Contains(beat.Status, new[] { QtStatus.Measured, atFirst }));
    }

    [Fact]
    public void At_180_bpm_every_beat_is_found_and_QT_is_refused()
    {
        var wear = new Wear(Rest with { RateBpm = 180, QtMs = 250 });
        wear.AssertEveryBeatFound(1, 29);
        Assert.All(wear.Windows, window => Assert.Equal(QtStatus.RateTooHigh, window.Status));
        Assert.All(wear.Between(1, 29), beat => Assert.Equal(QtStatus.RateTooHigh, beat.Status));
    }

    [Theory]
    [InlineData(45)]
    [InlineData(66)]
    [InlineData(90)]
    public void A_flat_T_is_refused_and_the_next_P_is_not_taken_for_it(int rateBpm)
    {
        var wear = new Wear(Rest with { TShape = TShape.Flat, RateBpm = rateBpm, QtMs = 380 });
        Assert.All(wear.Windows, window => Assert.Equal(QtStatus.FlatT, window.Status));
        Assert.All(wear.Beats, beat => Assert.Equal(Measure.Absent, beat.QtMs));
    }

    [Fact]
    public void A_tiny_QRS_is_refused()
    {
        var wear = new Wear(Rest with { RMicrovolts = 40, TMicrovolts = 15, PMicrovolts = 5 }, 30, new Interference());
        Assert.All(wear.Windows, window => Assert.Equal(QtStatus.SmallQrs, window.Status));
    }

    [Fact]
    public void Ectopic_beats_and_the_beats_before_them_are_left_out()
    {
        var wear = new Wear(Rest with { EctopicChance = 0.15 }, 120);
        wear.AssertEveryBeatFound(1, 119);
        Beat[] beats = wear.Between(2, 118);
        Assert.All(beats.Zip(beats.Skip(1)), pair => Assert.Equal(
            wear.TruthOf(pair.First).IsEctopic ? QtStatus.Ectopic
            : wear.TruthOf(pair.Second).IsEctopic ? QtStatus.BeforePremature
            : QtStatus.Measured,
            pair.First.Status));
        Assert.All(wear.Windows, window => Assert.Equal(400, window.QtMs, 15d));
    }

    [Theory]
    [InlineData(60)]
    [InlineData(90)]
    public void PR_is_given_where_the_P_wave_is_clear_and_not_where_there_is_none(int rateBpm)
    {
        HeartState state = Rest with { RateBpm = rateBpm, QtMs = 360 };
        Assert.Equal(160 * Math.Pow(60.0 / rateBpm, 0.3), new Wear(state).Windows[^1].PrMs, 12d);
        Assert.Equal(Measure.Absent, new Wear(state with { PMicrovolts = 0 }).Windows[^1].PrMs);
    }

    [Fact]
    public void In_fibrillation_QT_is_given_and_marked()
    {
        var wear = new Wear(Rest with { Irregularity = 0.2, PMicrovolts = 0, QtMs = 380 }, 120);
        Assert.All(wear.Windows[2..], window =>
        {
            Assert.Equal(380, window.QtMs, 15d);
            Assert.Equal(QtNotes.IrregularRhythm, window.Notes);
        });
    }

    [Fact]
    public void A_lasting_change_of_shape_is_followed_within_15_s()
    {
        HeartState changed = Rest with { QrsShape = QrsShape.Wide, LeadGains = [-1, -1], QtMs = 470 };
        var wear = new Wear(seconds => seconds < 40 ? Rest : changed, 90);
        Assert.All(wear.Between(55, 88), beat => Assert.Equal(470, beat.QtMs, 15d));
    }
}
