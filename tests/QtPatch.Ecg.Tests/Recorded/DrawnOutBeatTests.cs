using QtPatch.Analysis.Fitting;
using QtPatch.Records;
using Xunit.Abstractions;

namespace QtPatch.Ecg.Tests;

/// <summary>Does to a real beat of each QT Database record what a drug would, and plays it to the patch.</summary>
public class DrawnOutBeatTests(ITestOutputHelper output)
{
    private const int RateHz = 250;
    private const int AddedMs = 50;
    private const int Seconds = 30;

    [DataFact]
    public void A_T_wave_flattened_by_a_third_and_drawn_out_shows_the_rise()
    {
        string[] headers = Directory.GetFiles(TestData.PathOf("qtdb"), "*.hea");
        Rise[] rises = [.. headers.AsParallel().Select(RiseOf).OfType<Rise>()];
        int[] errorsMs = [.. rises.Where(rise => rise.After.QtMs > 0).Select(rise => rise.Ms - AddedMs)];
        int close = errorsMs.Count(errorMs => Math.Abs(errorMs) <= 10);
        output.WriteLine($"Of {rises.Length} records, {errorsMs.Length} still have a QT, {close} within 10 ms.");
        output.WriteLine($"The others: {string.Join(", ", errorsMs.Where(ms => Math.Abs(ms) > 10).Order())}");

        Assert.InRange(rises.Length, 50, headers.Length);

        // A floor under the figure in docs/accuracy.md. The aim is 90 %.
        Assert.InRange(100.0 * close / rises.Length, 75, 100);
    }

    /// <summary>Null if the record has no beat that can be taken apart and measured as it is.</summary>
    private static Rise RiseOf(string header)
    {
        double[][] leads = Recording.Open(header).SelectLeads().ReadAll();
        var minute = new RecordingSource(RateHz, [.. leads.Select(lead => lead[(600 * RateHz)..(660 * RateHz)])]);
        AveragedBeat beat = new CapturedSignal(minute, 0, 60).Measure(ModelWeights.Fitted).Windows
            .LastOrDefault(found => found.Window.Status == QtStatus.Measured).Average;
        if (beat is null)
        {
            return null;
        }

        BeatPulse[] pulses = [.. leads.Select((_, lead) => BeatPulse.Of(beat, lead, beat.OnsetMs + beat.QtMs))];
        if (pulses.Contains(null))
        {
            return null;
        }

        QtWindow before = Play(pulses, beat.RrMs);
        QtWindow after = Play(pulses.Select(WithDrug), beat.RrMs);
        return before.Status == QtStatus.Measured ? new Rise(before, after) : null;
    }

    private static BeatPulse WithDrug(BeatPulse pulse) =>
        pulse.Flattened(2 / 3.0).DrawnOut(pulse.StMs, pulse.TEndMs, AddedMs);

    private static QtWindow Play(IEnumerable<BeatPulse> pulses, int rrMs)
    {
        double[] Repeat(BeatPulse pulse) =>
            [.. Enumerable.Range(0, Seconds * RateHz).Select(i => pulse.InRhythm(i * 1000 / RateHz % rrMs, rrMs))];
        return Playback.Run(new RecordingSource(RateHz, [.. pulses.Select(Repeat)]), Seconds).Windows[^1];
    }

    private sealed record Rise(QtWindow Before, QtWindow After)
    {
        public int Ms => After.QtMs - Before.QtMs;
    }
}
