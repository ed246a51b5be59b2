using QtPatch.Analysis.Variability;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Tests;

public sealed class SpectrumTests
{
    [Theory]
    [InlineData(1000, 0.02, 200, 0, 0)]
    [InlineData(1000, 0.1, 0, 200, 0)]
    [InlineData(1000, 0.35, 0, 0, 200)]
    [InlineData(500, 0.25, 0, 0, 200)]
    public void A_sine_puts_half_its_squared_amplitude_in_its_band(int rrMs, double hz, int vlf, int lf, int hf)
    {
        Spectrum spectrum = Tachogram.Of(300, Tachogram.Sine(rrMs, 20, hz)).RrSpectrum();

        Assert.Equal(vlf, spectrum.VlfMs2, tolerance: 10);
        Assert.Equal(lf, spectrum.LfMs2, tolerance: 10);
        Assert.Equal(hf, spectrum.HfMs2, tolerance: 10);
    }

    [Fact]
    public void Two_sines_share_the_power_by_their_squares_and_a_slow_one_is_not_the_peak()
    {
        Func<double, double>[] waves =
            [Tachogram.Sine(800, 60, 0.033), Tachogram.Sine(0, 20, 0.09), Tachogram.Sine(0, 10, 0.3)];

        Spectrum spectrum = Tachogram.Of(300, seconds => waves.Sum(wave => wave(seconds))).RrSpectrum();

        Assert.Equal(0.8, spectrum.LfNu!.Value, tolerance: 0.02);
        Assert.Equal(0.2, spectrum.HfNu!.Value, tolerance: 0.02);
        Assert.Equal(4, spectrum.LfHfRatio!.Value, tolerance: 0.4);
        Assert.Equal(0.09, spectrum.PeakHz!.Value, Spectrum.StepHz);
    }

    [Fact]
    public void A_value_is_held_to_the_next_beat_and_a_missing_one_is_bridged()
    {
        BeatIntervals[] beats = [new(0), new(0.4, QtMs: 400), new(0.8), new(1.2, QtMs: 420), new(1.4)];

        Assert.Equal([400, 400, 400, 400, 410, 410, 420, 420], InterpolatedSeries.Of(beats, Interval.Qt));
    }

    [Theory]
    [InlineData(0.2, 0)]
    [InlineData(0.1, 0)]
    [InlineData(0.2, 0.02)]
    public void The_patch_finds_the_breathing_of_a_synthetic_heart(double breathingHz, double ectopicChance)
    {
        var state = new HeartState
        {
            RateBpm = 70,
            BreathingHz = breathingHz,
            BreathingRrMs = 40,
            EctopicChance = ectopicChance,
        };
        ResultLog log = Playback.Run(new SyntheticHeart { State = _ => state }, 300);

        Spectrum spectrum = log.Beats.ConvertAll(BeatIntervals.From).RrSpectrum();

        Assert.Equal(breathingHz, spectrum.PeakHz!.Value, Spectrum.StepHz);
        Assert.InRange((breathingHz > Spectrum.HfStartHz ? spectrum.HfNu : spectrum.LfNu)!.Value, 0.9, 1);
    }
}
