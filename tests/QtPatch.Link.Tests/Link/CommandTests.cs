namespace QtPatch.Link.Tests;

public class CommandTests
{
    [Fact]
    public void Settings_take_effect_outlast_a_restart_and_are_written_only_when_they_change()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        PatchSettings settings = rig.Board.Complete(rig.Client.ReadSettingsAsync());
        (settings.Ecg.QtcFormula, settings.Ecg.MaleBorderlineMs, settings.Ecg.MaleProlongedMs) =
            (QtcFormula.Bazett, 370, 380);

        rig.Board.Complete(rig.Client.WriteSettingsAsync(settings));
        int changes = rig.Board.Flash.Changes;
        rig.Board.Complete(rig.Client.WriteSettingsAsync(settings));
        Assert.Equal(changes, rig.Board.Flash.Changes);
        rig.Board.Restart();
        rig.Connect().Run(55);

        Assert.Equivalent(settings, rig.Board.Complete(rig.Client.ReadSettingsAsync()));
        Assert.Equal(QtcLevel.Prolonged, rig.Windows[^1].Value.Level);
    }

    [Theory]
    [InlineData(1, 5_000_000)]
    [InlineData(3, 2_343_750)]
    public void New_leads_or_a_new_rate_keep_the_time_the_baseline_and_the_alerts(int leadCount, int samplePeriodNs)
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().RaiseAlerts();
        int baselineMs = rig.Patch.Monitor.BaselineQtcMs;
        long behindMs = (long)rig.Board.Elapsed.TotalMilliseconds - rig.Patch.TimeMs;
        PatchSettings settings = Rig.Hasty().Settings;
        (settings.Ecg.LeadCount, settings.Ecg.SamplePeriodNs) = (leadCount, samplePeriodNs);
        rig.Board.Complete(rig.Client.StartWaveformAsync(1));

        rig.Board.Complete(rig.Client.WriteSettingsAsync(settings));
        rig.Run(50).Settle();

        Assert.True(rig.Ledger.IsExact);
        Assert.InRange(rig.Board.Elapsed.TotalMilliseconds - rig.Patch.TimeMs - behindMs, -15, 15);
        Assert.Equal(baselineMs, rig.Client.Status.BaselineQtcMs);
        Assert.Equal(Alerts.LongQtc | Alerts.QtcRise, rig.Client.Status.ActiveAlerts);
        Assert.InRange(rig.Windows[^1].Value.QtcMs, 510, 550);
        Assert.Equal((1 << leadCount) - 1, rig.Board.Complete(rig.Client.ReadAveragedBeatAsync()).LeadMask);
    }

    [Fact]
    public void Bad_settings_are_refused_by_name_or_by_the_patch()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        void Write(EcgSettings ecg) =>
            rig.Board.Complete(rig.Client.WriteSettingsAsync(new PatchSettings { Ecg = ecg }));

        Assert.Equal(
            "AlertQtcMs must be from 300 to 800.",
            Assert.Throws<ArgumentException>(() => Write(new() { AlertQtcMs = 65_536 + 500 })).Message);
        Assert.Throws<ArgumentException>(() => Write(new() { FemaleBorderlineMs = 480 }));
        Assert.Equal(
            CommandError.InvalidValue,
            Assert.Throws<PatchException>(() => Write(new() { SamplePeriodNs = 4_000_000 })).Error);

        rig.Board.Flash.IsReadOnly = true;
        Assert.Equal(
            CommandError.StorageFailed, Assert.Throws<PatchException>(() => Write(new() { LeadCount = 1 })).Error);
        Assert.Equivalent(Rig.Hasty().Settings, rig.Board.Complete(rig.Client.ReadSettingsAsync()));
    }

    [Fact]
    public void A_given_baseline_replaces_the_learnt_one_and_its_beat()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(70);

        rig.Board.Complete(rig.Client.SetBaselineAsync(300));
        rig.Run(50);

        Assert.Equal((300, Alerts.QtcRise), (rig.Client.Status.BaselineQtcMs, rig.Client.Status.ActiveAlerts));
        Assert.Null(rig.Board.Complete(rig.Client.ReadBaselineBeatAsync()));
        rig.Board.Complete(rig.Client.RelearnBaselineAsync());
        Assert.Null(rig.Run(1.5).Client.Status.BaselineQtcMs);
        Assert.InRange(rig.Run(50).Client.Status.BaselineQtcMs.Value, 385, 415);
    }

    [Fact]
    public void A_symptom_whose_answer_is_lost_is_marked_once()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(3);
        DateTimeOffset now = rig.Board.Time.GetUtcNow();

        rig.Board.Radio.DropChance = 1;
        Task marking = rig.Client.MarkSymptomAsync(Symptom.Dizziness);
        rig.Run(2).Board.Radio.DropChance = 0;
        rig.Board.Complete(marking);
        rig.Run(2);

        SymptomEvent symptom = Assert.Single(rig.Batches.SelectMany(batch => batch.Symptoms));
        Assert.Equal(Symptom.Dizziness, symptom.Symptom);
        Assert.Equal(now.UtcDateTime, symptom.Utc.Value.UtcDateTime, TimeSpan.FromSeconds(0.5));
    }

    [Fact]
    public void The_averaged_and_baseline_beats_arrive_whole_with_their_marks()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        Assert.Null(rig.Board.Complete(rig.Client.ReadAveragedBeatAsync()));
        rig.RaiseAlerts().Run(12.5);

        var whenAsked = new AveragedBeat(EcgSettings.MaxLeadCount);
        whenAsked.CopyFrom(rig.Patch.Chain.Average);
        AveragedBeat latest = rig.Board.Complete(rig.Client.ReadAveragedBeatAsync());
        Assert.True(rig.Patch.Chain.Average.TimeMs > whenAsked.TimeMs, "No window came during the download.");
        AveragedBeat baseline = rig.Board.Complete(rig.Client.ReadBaselineBeatAsync());

        rig.Board.Complete(rig.Client.FlushAsync());
        AssertSame(whenAsked, latest);
        AssertSame(rig.Patch.Monitor.BaselineBeat, baseline);
        QtWindow window = rig.Windows.Select(w => w.Value).Single(w => w.StartMs + w.DurationMs == latest.TimeMs);
        Assert.Equal(window.QtMs, latest.QtMs);
        Assert.InRange(latest.QtMs - baseline.QtMs, 100, 140);
    }

    [Theory]
    [InlineData(23)]
    [InlineData(185)]
    public void The_averaged_beat_can_be_read_beside_the_live_trace_at_any_moment_of_a_window(int mtu)
    {
        var rig = new Rig(Rig.Hasty());
        rig.Phone.Mtu = mtu;
        rig.Connect().Run(35).Board.Complete(rig.Client.StartWaveformAsync(0));
        for (int attempt = 0; attempt < 8; attempt++)
        {
            long startMs = rig.Run(2 * attempt).Patch.TimeMs;
            Assert.NotNull(rig.Board.Complete(rig.Client.ReadAveragedBeatAsync()));
            Assert.InRange(rig.Patch.TimeMs - startMs, 0, 25_000);
        }
    }

    [Fact]
    public void The_chain_renames_its_average_before_it_changes_it()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(20);
        rig.Heart.Interference = seconds =>
            new Interference { NoiseMicrovolts = 10, LeadsOffMask = seconds > 60 ? 7 : 0 };
        (AveragedBeat average, AveragedBeat reported) = (rig.Patch.Chain.Average, new AveragedBeat(2) { TimeMs = -1 });
        (int windows, int wholeTurns) = (rig.Ledger.Windows.Measured, 0);
        while (rig.Board.Elapsed.TotalSeconds < 100)
        {
            rig.Board.Turn();
            if (rig.Ledger.Windows.Measured != windows)
            {
                windows++;
                reported.CopyFrom(average);
            }
            else if (average.TimeMs == reported.TimeMs && average.Length > 0)
            {
                wholeTurns++;
                Assert.True(
                    average.Microvolts[0].SequenceEqual(reported.Microvolts[0]) && average.QtMs == reported.QtMs);
            }
        }

        Assert.True(wholeTurns > 4000);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(100)]
    public void The_waveform_keeps_up(int rateBpm)
    {
        Rig rig = new Rig { State = new HeartState { RateBpm = rateBpm } }.Connect().Run(5);
        List<(Waveform Piece, double LagMs)> received = [];
        rig.Client.WaveformReceived += piece => received.Add((piece, rig.Patch.TimeMs - piece.TimeMsOf(0)));

        rig.Board.Complete(rig.Client.StartWaveformAsync());
        rig.Run(120);

        Assert.Equal(
            received[^1].Piece.FirstIndex - received[0].Piece.FirstIndex,
            received.SkipLast(1).Sum(r => r.Piece.Microvolts.Count));
        Assert.InRange(received.Average(r => r.LagMs), 150, 600);
    }

    [Fact]
    public void The_waveform_lines_up_with_the_beats_and_shows_a_stall_as_a_gap()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(5);
        List<Waveform> pieces = [];
        rig.Client.WaveformReceived += pieces.Add;
        rig.Board.Complete(rig.Client.StartWaveformAsync());

        rig.Run(5).Board.Complete(rig.Client.MarkSymptomAsync(Symptom.Other));
        rig.Run(10).Board.Complete(rig.Client.StopWaveformAsync());

        (double Ms, int Microvolts)[] trace =
            [.. pieces.SelectMany(p => p.Microvolts.Select((v, i) => (p.TimeMsOf(i), v)))];
        Assert.InRange(Assert.Single(trace.Zip(trace[1..], (a, b) => b.Ms - a.Ms), ms => ms != 10), 70, 900);
        Assert.InRange(trace.Length, 1300, 1550);
        long beatMs = rig.Beats[^2].Value.TimeMs;
        Assert.InRange(trace.Where(s => Math.Abs(s.Ms - beatMs) < 300).MaxBy(s => s.Microvolts).Ms - beatMs, -10, 10);
    }

    private static void AssertSame(AveragedBeat expected, AveragedBeat actual)
    {
        static object Header(AveragedBeat b) => (b.TimeMs, b.Length, b.LeadMask, b.RrMs, b.OnsetMs, b.QrsMs, b.QtMs);
        Assert.Equal(Header(expected), Header(actual));
        Assert.Equal(expected.Microvolts[0][..expected.Length], actual.Microvolts[0][..expected.Length]);
        Assert.Equal(expected.Microvolts[1][..expected.Length], actual.Microvolts[1][..expected.Length]);
    }
}
