using QtPatch.Ecg;

namespace QtPatch.Results.Tests;

public class EctopyTests
{
    [Theory]
    [InlineData("NNNNVPNNVPNN", 2, 0)]
    [InlineData("NNVPVPVPVPVP", 5, 0)]
    [InlineData("NNVVPNNNNNNN", 2, 0)]
    [InlineData("NNVVVVVPNVVV", 8, 2)]
    [InlineData("NNNNUUUUNNNN", 0, 0)]
    public void Early_beats_are_counted_and_three_in_a_row_are_a_run(string beats, int premature, int runs)
    {
        Ectopy ectopy = Of(beats);

        Assert.Equal((premature, runs), (ectopy.PrematureBeats, ectopy.Runs.Count));
        Assert.All(ectopy.Runs, run => Assert.Equal(125, run.RateBpm));
    }

    [Theory]
    [InlineData("NNNNVPVPVPVPNN", 4, 0)]
    [InlineData("NNNNVPNVPNVPNN", 0, 3)]
    [InlineData("NNNNVPVPNVPNNN", 0, 0)]
    public void Three_at_every_second_or_third_beat_are_a_pattern(string beats, int inBigeminy, int inTrigeminy) =>
        Assert.Equal((inBigeminy, inTrigeminy), (Of(beats).InBigeminy, Of(beats).InTrigeminy));

    private static Ectopy Of(string beats)
    {
        var ectopy = new Ectopy();
        long timeMs = 0;

        // Normal, ventricular and early, normal after a pause, and unlike but on time.
        foreach (char kind in beats)
        {
            int rrMs = kind switch { 'V' => 480, 'P' => 1120, _ => 800 };
            timeMs += rrMs;
            QtStatus status = kind is 'V' or 'U' ? QtStatus.Ectopic : QtStatus.Measured;
            ectopy.Add(new Beat { TimeMs = timeMs, RrMs = rrMs, Status = status });
        }

        return ectopy;
    }
}
