namespace QtPatch.Link.Tests;

/// <summary>What the tests of the rhythm and monitoring alerts do to a rig, and read from it.</summary>
internal static class RigAlerts
{
    public static List<NoticeEvent> Notices(this Rig rig) => [.. rig.Batches.SelectMany(batch => batch.Notices)];

    public static List<SymptomEvent> Symptoms(this Rig rig) => [.. rig.Batches.SelectMany(batch => batch.Symptoms)];

    public static List<StoredEcg> Ecgs(this Rig rig) =>
        [.. rig.Batches.SelectMany(batch => batch.Ecgs).Select(ecg => ecg.Value)];

    /// <summary>Brings about, or takes away, the cause of an alert.</summary>
    public static Rig Cause(this Rig rig, Alerts alert, bool isOn = true)
    {
        bool Is(Alerts kind) => isOn && alert == kind;

        HeartRhythm rhythm = Is(Alerts.Pause) ? HeartRhythm.Pause : HeartRhythm.Sinus;
        rig.State = rig.State with
        {
            Rhythm = Is(Alerts.VentricularRhythm) ? HeartRhythm.Torsades : rhythm,
            RateBpm = Is(Alerts.SlowRate) ? 30 : 75,
            QtcMs = Is(Alerts.LongQtc) ? 530 : 400,
        };
        var interference = new Interference { NoiseMicrovolts = 8, LeadsOffMask = Is(Alerts.NotMeasuring) ? 7 : 0 };
        rig.Heart.Interference = _ => interference;
        rig.Board.Battery.Millivolts = Is(Alerts.LowBattery) ? 3600 : 4100;
        return rig;
    }

    public static Rig Press(this Rig rig)
    {
        rig.Board.Button.Press();
        return rig.Run(0.5);
    }

    /// <summary>Holds the button for two seconds, and waits for the answer to end.</summary>
    public static Rig Hold(this Rig rig)
    {
        rig.Board.Button.Press(TimeSpan.FromSeconds(2));
        return rig.Run(3);
    }

    /// <summary>Takes contact away from every lead whenever the function of the seconds says so.</summary>
    public static Rig LoseContact(this Rig rig, Func<double, bool> isLost)
    {
        rig.Heart.Interference = seconds =>
            new Interference { NoiseMicrovolts = 8, LeadsOffMask = isLost(seconds) ? 7 : 0 };
        return rig;
    }

    /// <summary>Returns the seconds until the buzzer next goes on.</summary>
    public static double RunUntilSound(this Rig rig, double limitSeconds) =>
        rig.RunUntil(() => rig.Board.Buzzer.IsOn, limitSeconds);

    /// <summary>Runs, and returns the lengths of the pulses meanwhile, to the nearest 100 ms.</summary>
    public static List<int> Listen(this Rig rig, double seconds)
    {
        int before = rig.Board.Buzzer.Pulses.Count;
        return
        [
            .. rig.Run(seconds).Board.Buzzer.Pulses.Skip(before)
                .Select(pulse => 100 * (int)Math.Round(pulse.Duration.TotalMilliseconds / 100)),
        ];
    }

    /// <summary>Connects, and runs until the patch has no ECG left.</summary>
    public static Rig FetchEcgs(this Rig rig)
    {
        rig.Connect().RunUntil(() => rig.Client.Status?.WaitingEcgs == 0, 900);
        return rig;
    }
}
