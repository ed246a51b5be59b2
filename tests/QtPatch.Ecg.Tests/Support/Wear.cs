using QtPatch.Results;

namespace QtPatch.Ecg.Tests;

/// <summary>Plays a synthetic heart through the whole virtual patch, and keeps the truth beside the results.</summary>
internal sealed class Wear
{
    private static readonly Interference Quiet = new() { NoiseMicrovolts = 8 };

    public Wear(HeartState state, double seconds = 30, Interference interference = null, EcgSettings settings = null)
        : this(_ => state, seconds, _ => interference ?? Quiet, settings)
    {
    }

    public Wear(
        Func<double, HeartState> state,
        double seconds,
        Func<double, Interference> interference = null,
        EcgSettings settings = null)
    {
        settings ??= new EcgSettings();
        interference ??= _ => Quiet;
        var heart = new SyntheticHeart(settings.LeadCount) { State = state, Interference = interference };
        heart.BeatStarted += Truth.Add;
        ResultLog log = Playback.Run(heart, seconds, settings);
        (Beats, Windows, Alerts) = (log.Beats, log.Windows, log.Alerts);
    }

    public List<TrueBeat> Truth { get; } = [];

    public List<Beat> Beats { get; }

    public List<QtWindow> Windows { get; }

    public List<AlertChange> Alerts { get; }

    public TrueBeat TruthOf(Beat beat) => Truth.MinBy(truth => Math.Abs(truth.RPeakSeconds - beat.RPeakSeconds()));

    public Beat[] Between(double fromSeconds, double toSeconds) =>
        [.. Beats.Where(beat => beat.RPeakSeconds() >= fromSeconds && beat.RPeakSeconds() < toSeconds)];

    /// <summary>Asserts one beat on each true QRS of a stretch, and none elsewhere.</summary>
    public void AssertEveryBeatFound(double fromSeconds, double toSeconds)
    {
        TrueBeat[] expected = [.. Truth.Where(t => t.OnsetSeconds > fromSeconds && t.OnsetSeconds < toSeconds)];
        Beat[] found = Between(expected[0].OnsetSeconds, expected[^1].OnsetSeconds + 0.2);
        Assert.Equal(expected.Length, found.Length);
        Assert.All(expected.Zip(found), pair =>
            Assert.InRange(1000 * (pair.Second.RPeakSeconds() - pair.First.OnsetSeconds), 0, pair.First.QrsMs));
    }
}
