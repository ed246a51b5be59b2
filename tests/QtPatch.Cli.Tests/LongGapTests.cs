using QtPatch.Analysis;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;
using QtPatch.Simulator;
using static System.FormattableString;

namespace QtPatch.Cli.Tests;

public sealed class LongGapTests : IDisposable
{
    private const int PartSeconds = 30;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Cutting_a_gap_changes_no_result()
    {
        Leads leads = Recording.Open(Table(gapSeconds: 4507)).SelectLeads();
        var settings = new EcgSettings { LeadCount = 1 };
        ResultLog played = new(), cut = new();
        Playback.Run(leads, settings, played);
        (Leads shortened, IResultListener listener) = LongGaps.Cut(leads, cut);
        Playback.Run(shortened, settings, listener);

        Assert.Equal(600, leads.Recording.DurationSeconds - shortened.Recording.DurationSeconds, 3);
        Assert.Contains(cut.Beats, beat => beat.TimeMs > 4_507_000 && beat.Status == QtStatus.Measured);
        Assert.Equal(played.Beats.Select(ResultTables.Beats.Row), cut.Beats.Select(ResultTables.Beats.Row));
        Assert.Equal(played.Windows.Select(ResultTables.Windows.Row), cut.Windows.Select(ResultTables.Windows.Row));
        Assert.Equal(played.Alerts.Select(alert => alert.TimeMs), cut.Alerts.Select(alert => alert.TimeMs));
    }

    [Theory]
    [InlineData("table")]
    [InlineData("segments")]
    public void Of_thirty_days_without_samples_about_an_hour_is_played(string form)
    {
        const long GapSeconds = 30 * TimeSpan.SecondsPerDay;
        _scratch.Record("part", seconds: PartSeconds);
        File.WriteAllText(_scratch.PathOf("a.hea"), $"a/3 2 250\npart 7500\n~ {GapSeconds * 250}\npart 7500\n");
        Leads leads = Recording.Open(form == "table" ? Table(GapSeconds) : _scratch.PathOf("a.hea")).SelectLeads();

        Assert.InRange(LongGaps.Cut(leads, new ResultLog()).Leads.Recording.DurationSeconds, 3600, 4000);
    }

    private string Table(long gapSeconds)
    {
        double[] lead = new SyntheticHeart().Record(2 * PartSeconds, Scratch.RateHz)[0];
        IEnumerable<string> rows = lead.Select((microvolts, i) =>
            Invariant($"{(i / Scratch.RateHz) + (i < lead.Length / 2 ? 0 : gapSeconds):F3},{microvolts:F0}"));
        File.WriteAllLines(_scratch.PathOf("a.csv"), rows.Prepend("time (s),ecg (uV)"));
        return _scratch.PathOf("a.csv");
    }
}
