namespace QtPatch.Link.Tests;

internal enum Danger
{
    Torsades,
    Asystole,
    SlowRate,
    LongQt,

    /// <summary>Follows a long QT, and is far longer.</summary>
    LongerQt,

    /// <summary>So fast that the T wave ends under the next P wave.</summary>
    HiddenLongQt,
}

internal enum Act
{
    Press,
    Hold,
    QuietByPhone,
    Brownout,
    PhoneComesOrGoes,
}

/// <summary>Times are in seconds since the patch was put on.</summary>
internal sealed record Spell(Danger Danger, double From, double To);

/// <summary>Every lead loses contact for a while in each period.</summary>
internal sealed record ContactFault(double From, double To, double Period, double Lost)
{
    /// <summary>The length of each piece of good signal between two losses.</summary>
    public double Clear => Period - Lost;

    public bool IsLostAt(double seconds) => seconds >= From && seconds < To && (seconds - From) % Period < Lost;
}

/// <summary>What happens to one wearer, drawn from a seed. It knows nothing of what the patch makes of it.</summary>
internal sealed class RandomDay
{
    private readonly Random _random;
    private readonly double _restingBpm;
    private readonly double _usualQtcMs;

    public RandomDay(int seed)
    {
        _random = new Random(seed);
        Seed = seed;
        FrontEnd = Chance(0.5) ? VirtualFrontEnd.Ads1293 : VirtualFrontEnd.Max30003;
        PatchMode usualMode = FrontEnd == VirtualFrontEnd.Max30003 && Chance(0.6) ? PatchMode.Saver : default;
        Mode = Chance(0.2) ? PatchMode.Interval : usualMode;
        (_restingBpm, _usualQtcMs) = (Between(50, 85), Between(380, 430));
        IsCalm = Chance(0.15);
        Seconds = Chance(0.15) || Mode == PatchMode.Interval ? Between(1800, 4500) : Between(400, 900);
        Repeat(4, () => Acts.Add((Between(0, Seconds), Act.PhoneComesOrGoes)));
        if (IsCalm)
        {
            // Clothes brush an electrode.
            Repeat(3, () => AddFault(Between(0, Seconds), seconds: Between(0.1, 3), period: 10, lost: 10));
        }
        else
        {
            DrawDangers();
            Repeat(2, DrawFault);
            Repeat(Chance(0.25) ? 4 : 0, () => Acts.Add((Between(0, Seconds), Act.Brownout)));
        }

        Acts.Sort();
    }

    public int Seed { get; }

    public VirtualFrontEnd FrontEnd { get; }

    public PatchMode Mode { get; }

    public bool IsCalm { get; }

    public double Seconds { get; }

    public List<Spell> Spells { get; } = [];

    public List<ContactFault> Faults { get; } = [];

    public List<(double Seconds, Act Act)> Acts { get; } = [];

    public HeartState HeartAt(double seconds)
    {
        var usual = new HeartState
        {
            RateBpm = _restingBpm + (10 * Math.Sin(seconds / 200)),
            QtcMs = _usualQtcMs,
            BreathingRrMs = 30,
        };
        return Spells.LastOrDefault(spell => seconds >= spell.From && seconds < spell.To)?.Danger switch
        {
            Danger.Torsades => usual with { Rhythm = HeartRhythm.Torsades },
            Danger.Asystole => usual with { Rhythm = HeartRhythm.Pause },
            Danger.SlowRate => usual with { RateBpm = 28 },
            Danger.LongQt => usual with { RateBpm = 55, QtcMs = 525 },
            Danger.LongerQt => usual with { RateBpm = 55, QtcMs = 600 },
            Danger.HiddenLongQt => usual with { RateBpm = 115, QtcMs = 600 },
            _ => usual,
        };
    }

    public override string ToString() =>
        $"Day {Seed}: {Seconds:F0} s, {FrontEnd}, {Mode}\n{string.Join('\n', Spells)}\n{string.Join('\n', Faults)}\n"
        + string.Join(' ', Acts.Select(act => $"{act.Act}@{act.Seconds:F0}"));

    /// <summary>One danger follows another, with or without a rest between.</summary>
    private void DrawDangers()
    {
        double from = Between(20, 300);
        while (from < Seconds)
        {
            bool canWorsen = Spells is [.., { Danger: Danger.LongQt }] && Spells[^1].To == from;
            Danger[] choices = [Danger.Torsades, Danger.Asystole, Danger.SlowRate, Danger.LongQt, Danger.HiddenLongQt];
            Danger danger = canWorsen ? Danger.LongerQt : choices[_random.Next(choices.Length)];
            double seconds = danger <= Danger.SlowRate ? Between(10, 240) : Between(200, Seconds * 0.7);
            var spell = new Spell(danger, from, Math.Min(from + seconds, Seconds));
            Spells.Add(spell);

            // A frightened wearer presses and holds while it lasts.
            Repeat(3, () => Acts.Add((Between(spell.From, spell.To), (Act)_random.Next((int)Act.QuietByPhone + 1))));
            from = spell.To + (Chance(0.4) ? 0 : Between(20, 200));
        }
    }

    private void DrawFault()
    {
        (double period, double lost) = _random.Next(4) switch
        {
            0 => (Seconds, Seconds),
            1 => (Between(60, 200), 55),
            _ => (Between(0.6, 9), Between(0.1, 0.3)),
        };
        AddFault(Between(0, Seconds), Between(10, Seconds / 2), period, lost);
    }

    private void AddFault(double from, double seconds, double period, double lost)
    {
        if (!Faults.Any(other => other.From < from + seconds && from < other.To))
        {
            Faults.Add(new ContactFault(from, Math.Min(from + seconds, Seconds), period, lost));
        }
    }

    private bool Chance(double chance) => _random.NextDouble() < chance;

    private double Between(double least, double most) => least + (_random.NextDouble() * (most - least));

    private void Repeat(int most, Action action)
    {
        for (int left = _random.Next(most + 1); left > 0; left--)
        {
            action();
        }
    }
}
