namespace QtPatch.Link.Tests;

/// <summary>Each alert from its onset to the buzzer and the phone.</summary>
public class WarningTests
{
    [Theory]
    [InlineData(Alerts.VentricularRhythm, 7, 12, 200)]
    [InlineData(Alerts.Pause, 3, 5.2, 200)]
    [InlineData(Alerts.SlowRate, 30, 38, 500)]
    [InlineData(Alerts.LongQtc, 20, 60, 500)]
    [InlineData(Alerts.NotMeasuring, 50, 70, 1000)]
    [InlineData(Alerts.LowBattery, 20, 85, 1000)]
    public void An_alert_sounds_with_or_without_a_phone_and_reaches_it_with_its_ecg(
        Alerts alert, double leastSeconds, double mostSeconds, int pulseMs)
    {
        foreach (bool isPhoneAway in new[] { false, true })
        {
            PatchOptions options = Rig.Hasty();
            options.Settings.Ecg.AlertRiseMs = 250;
            Rig rig = new Rig(options).Cause(Alerts.None);
            (isPhoneAway ? rig : rig.Connect()).Run(50);
            Assert.Empty(rig.Board.Buzzer.Pulses);

            rig.Cause(alert);
            Assert.InRange(rig.RunUntil(() => rig.Board.Buzzer.IsOn, 200), leastSeconds, mostSeconds);
            rig.Run(2);
            Assert.Equal(isPhoneAway ? 0 : 1, rig.Alerts.Count);
            Assert.Equal(isPhoneAway ? null : true, rig.Client.Status?.IsSounding);
            Assert.InRange(rig.Board.Buzzer.Pulses[0].Duration.TotalMilliseconds, pulseMs - 5, pulseMs + 20);

            rig.Cause(alert, isOn: false).RunUntil(() => rig.Patch.ActiveAlerts == Alerts.None, 120);
            int pulses = rig.Run(1).Board.Buzzer.Pulses.Count;
            rig.Run(17).FetchEcgs();

            Assert.Equal((pulses, false), (rig.Board.Buzzer.Pulses.Count, rig.Board.Buzzer.IsOn));
            Assert.Equal([(alert, true), (alert, false)], rig.Alerts.Select(e => (e.Change.Alert, e.Change.Started)));
            AlertEvent start = rig.Alerts[0];
            Assert.Equal(alert, rig.Ecgs().Single(ecg => ecg.IsFor(start.RecordingId, start.Change.TimeMs)).Alerts);
        }
    }

    [Theory]
    [InlineData(BuzzerMode.UrgentOnly, Alerts.SlowRate, false)]
    [InlineData(BuzzerMode.UrgentOnly, Alerts.Pause, true)]
    [InlineData(BuzzerMode.Off, Alerts.Pause, false)]
    public void The_setting_chooses_what_sounds(BuzzerMode mode, Alerts alert, bool sounds)
    {
        PatchOptions options = Rig.Hasty();
        options.Settings.Buzzer = mode;

        Rig rig = new Rig(options).Run(5).Cause(alert).Run(42);

        Assert.Equal((alert, sounds), (rig.Patch.ActiveAlerts, rig.Board.Buzzer.Pulses.Count > 0));
    }

    [Fact]
    public void A_rhythm_alert_outlasts_a_restart_and_loose_leads_and_ends_when_beats_are_seen()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(5).Cause(Alerts.VentricularRhythm).Run(15).Cause(Alerts.NotMeasuring);

        rig.Board.Restart(ResetCause.Brownout);
        rig.RunUntil(() => rig.Board.Buzzer.IsOn, 2);
        Assert.Equal(Alerts.VentricularRhythm, rig.Run(40).Patch.ActiveAlerts);

        Assert.Equal(Alerts.None, rig.Cause(Alerts.None).Run(15).Patch.ActiveAlerts);
    }
}
