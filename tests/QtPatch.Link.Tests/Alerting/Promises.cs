namespace QtPatch.Link.Tests;

/// <summary>
/// The longest delays of docs/hazards.md, held against what truly happened in a day and what the buzzer did. It reads
/// nothing from inside the patch.
/// </summary>
internal sealed class Promises(RandomDay day, IReadOnlyList<(TimeSpan Start, TimeSpan Duration)> pulses)
{
    private const double SleepSeconds = 13 * 60;
    private const double UrgentQuietSeconds = 30;
    private const double SlowRateQuietSeconds = 10 * 60;
    private const double LongestQuietSeconds = 55 * 60;
    private const double BlindSeconds = 75;
    private const double QtDoubtSeconds = 22 * 60;

    // Signal that comes in shorter pieces cannot be judged, and in longer ones surely can.
    private const double UnreadableSeconds = 1.9;
    private const double ReadableSeconds = 2.8;

    /// <summary>The answers to the button are shorter, and do not count as warnings.</summary>
    private readonly double[] _sounds =
        [.. pulses.Where(pulse => pulse.Duration.TotalMilliseconds > 180).Select(pulse => pulse.Start.TotalSeconds)];

    /// <summary>Only the urgent pattern has five pulses within three seconds. Naps make their lengths uneven.</summary>
    private readonly double[] _urgentSounds =
    [
        .. pulses.Zip(pulses.Skip(4))
            .Where(pair => (pair.Second.Start - pair.First.Start).TotalSeconds < 3)
            .Select(pair => pair.First.Start.TotalSeconds),
    ];

    public IEnumerable<string> FindBroken()
    {
        if (day.IsCalm && pulses.Count > 0)
        {
            yield return $"A calm wearer heard a sound at {pulses[0].Start.TotalSeconds:F0} s.";
        }

        foreach (Spell spell in day.Spells)
        {
            if (FindSilence(spell.From, spell.To, (from, to) => DueFor(spell, from, to)) is { } silence)
            {
                yield return $"{spell.Danger} from {spell.From:F0} s: {silence}";
            }
        }

        foreach (ContactFault fault in day.Faults.Where(fault => fault.Clear < UnreadableSeconds))
        {
            if (FindSilence(fault.From, fault.To, (_, _) => AnySound(BlindSeconds, fault.From)) is { } silence)
            {
                yield return $"No contact from {fault.From:F0} s: {silence}";
            }
        }
    }

    /// <summary>What the wearer must hear of a danger, given the contact between two times.</summary>
    private Due DueFor(Spell spell, double from, double to)
    {
        ContactFault[] faults = [.. day.Faults.Where(fault => fault.From < to && fault.To > from - 30)];
        bool isClean = faults.Length == 0;
        bool isReadable = faults.All(fault => fault.Clear >= ReadableSeconds && fault.Lost < 1);
        return spell.Danger switch
        {
            // A heart that is still before the patch has seen it beat again passes for lost contact.
            Danger.Asystole when BeginsUnseen(spell) => AnySound(BlindSeconds + 30, spell.From),
            Danger.Torsades when isReadable => new Due(isClean ? 15 : 30, true, UrgentQuietSeconds, spell.From - 35),
            Danger.Asystole when isReadable => new Due(isClean ? 8 : 15, true, UrgentQuietSeconds, spell.From - 35),
            Danger.Torsades or Danger.Asystole => AnySound(BlindSeconds + 30, spell.From),
            Danger.SlowRate when isClean => new Due(60, false, SlowRateQuietSeconds, EarliestOfRun(spell)),
            Danger.LongQt when isClean => new Due(240, false, LongestQuietSeconds, 0),

            // No quiet from before it got worse excuses this one.
            Danger.LongerQt when isClean => new Due(120, false, LongestQuietSeconds, spell.From),
            _ => AnySound(QtDoubtSeconds, spell.From),
        };
    }

    /// <summary>Within a few beats of a restart, or of a loss of contact that was long enough to move a lead.</summary>
    private bool BeginsUnseen(Spell spell) =>
        day.Acts.Exists(act => act.Act == Act.Brownout && Math.Abs(act.Seconds - spell.From) < 8)
        || day.Faults.Exists(fault => fault.Lost > 1 && spell.From > fault.From - 4 && spell.From < fault.To + 8)
        || day.Spells.Any(earlier => IsArrestJustBefore(earlier, spell) && BeginsUnseen(earlier));

    private static bool IsArrestJustBefore(Spell earlier, Spell later) =>
        earlier.Danger == Danger.Asystole && earlier.From < later.From && later.From - earlier.To < 8;

    /// <summary>An alert outlasts its cause, and so may the quiet of an earlier spell of the same kind.</summary>
    private double EarliestOfRun(Spell spell) => day.Spells.First(other => other.Danger == spell.Danger).From;

    /// <summary>The technical alert will do, and it may have been quieted for some earlier blindness.</summary>
    private Due AnySound(double seconds, double from)
    {
        IEnumerable<double> blindFrom = day.Faults.Select(fault => fault.From).Concat(
            day.Spells.Where(spell => seconds >= QtDoubtSeconds).Select(spell => spell.From));
        return new Due(seconds, false, LongestQuietSeconds, blindFrom.Append(from).Min());
    }

    /// <summary>Walks through a time in which the wearer must keep being warned.</summary>
    private string FindSilence(double from, double to, Func<double, double, Due> dueBetween)
    {
        double asleepSeconds = day.Mode == PatchMode.Interval ? SleepSeconds : 0;
        for (double at = from; ;)
        {
            // Worse contact allows a longer delay, which may reach into yet another fault.
            Due due = dueBetween(at, at);
            due = dueBetween(at, at + asleepSeconds + due.Seconds);
            due = dueBetween(at, at + asleepSeconds + due.Seconds);
            double deadline = at + asleepSeconds + due.Seconds;
            if (deadline >= to)
            {
                return null;
            }

            double next = Math.Max(LastSound(at, deadline, due.IsUrgent), LastExcuse(due, deadline));
            if (next <= at)
            {
                return $"no {(due.IsUrgent ? "urgent " : "")}sound from {at:F1} to {deadline:F1} s. The next are at "
                    + string.Join(' ', _sounds.Where(sound => sound > at).Take(6).Select(sound => $"{sound:F1}"));
            }

            at = next;
        }
    }

    private double LastSound(double from, double to, bool mustBeUrgent) =>
        (mustBeUrgent ? _urgentSounds : _sounds).LastOrDefault(seconds => seconds > from && seconds <= to);

    /// <summary>A quiet excuses its own time. A restart, which sounds too, begins the count again.</summary>
    private double LastExcuse(Due due, double deadline) => day.Acts
        .Where(act => act.Seconds <= deadline + 2)
        .Select(act => act.Act switch
        {
            Act.Hold or Act.QuietByPhone when act.Seconds >= due.QuietsCountFrom && WasSounding(act.Seconds) =>
                act.Seconds + 2 + due.QuietSeconds,
            Act.Brownout => act.Seconds + 3,
            _ => 0,
        })
        .DefaultIfEmpty(0)
        .Max();

    /// <summary>The slowest pattern repeats each minute.</summary>
    private bool WasSounding(double seconds) =>
        pulses.Any(pulse => pulse.Start.TotalSeconds > seconds - 61 && pulse.Start.TotalSeconds < seconds + 1);

    private sealed record Due(double Seconds, bool IsUrgent, double QuietSeconds, double QuietsCountFrom);
}
