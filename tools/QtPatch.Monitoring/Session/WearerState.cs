using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Monitoring;

/// <summary>
/// What matters most now. Every screen and the receiver show this, and work none of it out themselves.
/// </summary>
/// <param name="Matters">The gravest first. There is none only if all is well.</param>
internal sealed record WearerState(IReadOnlyList<Matter> Matters, Reading Reading)
{
    public const long RecentMs = 6 * 3_600_000;

    public Concern Concern => Matters is [Matter gravest, ..] ? gravest.Concern : Concern.AllWell;

    public bool NeedsHelp => Concern <= Concern.RecentEmergency;

    /// <summary>That in which the reading is coloured. It is normal, which is green, only if all is well.</summary>
    public QtcLevel ShownLevel =>
        Reading.Level == QtcLevel.Normal && Concern != Concern.AllWell ? QtcLevel.Unknown : Reading.Level;

    public static WearerState Of(PatchSession session)
    {
        Reading reading = session.Reading;
        Matter[] matters =
        [
            .. OfAlerts(session),
            .. OfPastEmergencies(session).Take(1),
            .. OfWatch(session, reading),
            .. OfReading(session, reading),
        ];

        bool needsHelp = matters.Any(matter => matter.Concern <= Concern.RecentEmergency);
        IEnumerable<Matter> shown = needsHelp ? matters.Select(BesideEmergency).OfType<Matter>() : matters;
        return new WearerState([.. shown.OrderBy(matter => matter.Concern).DistinctBy(m => m.Advice.Title)], reading);
    }

    /// <summary>Advice to ring the clinic would only delay a call for an ambulance. An alert itself stays.</summary>
    private static Matter? BesideEmergency(Matter matter) => matter switch
    {
        { Advice.Call: not Call.Clinic } => matter,
        { IsStanding: true } => matter with { Advice = new(matter.Advice.Title, "Say so when you call for help.") },
        _ => null,
    };

    private static IEnumerable<Matter> OfAlerts(PatchSession session)
    {
        Alerts alerts = session.IsPatchStopped ? session.ActiveAlerts & ~AlertGroups.Technical : session.ActiveAlerts;
        if (alerts.HasFlag(Alerts.LongQtc))
        {
            // Beside a QTc that is known to be long, "may be long" would only cast doubt on it.
            alerts &= ~Alerts.MayBeLong;
        }

        foreach (Alerts alert in Advice.Each(alerts))
        {
            DiaryEntry? start = session.History.Diary.StartOf(alert);
            yield return new Matter(ConcernOf(alert, start?.Reason), Advice.For(alert, start))
            {
                When = session.Client.IsConnected ? null : $"when last heard, {session.LastHeard}",
                IsStanding = true,
            };
        }
    }

    private static Concern ConcernOf(Alerts alert, QtStatus? reason) => alert switch
    {
        _ when (alert & AlertGroups.Urgent) != 0 => Concern.Emergency,
        Alerts.LowBattery => Concern.Doubt,
        Alerts.NotMeasuring when reason == QtStatus.NoBaseline => Concern.Doubt,
        _ when (alert & AlertGroups.Technical) != 0 => Concern.NotWatched,
        _ => Concern.HeartWarning,
    };

    /// <summary>The latest first. One that nobody has seen is never too old.</summary>
    private static IEnumerable<Matter> OfPastEmergencies(PatchSession session) =>
        from entry in session.History.Diary.Emergencies
        where entry.AwaitsAcknowledgement() || session.Clock.AgeMsOf(entry) < RecentMs
        let advice = entry.Kind == DiaryKind.Symptom ? Advice.SeekHelp : Advice.For(entry.Alert, entry)
        select new Matter(Concern.RecentEmergency, advice) { When = session.Timeline.MinuteOf(entry.TimeMs) };

    private static IEnumerable<Matter> OfWatch(PatchSession session, Reading reading)
    {
        if (session.IsPatchStopped)
        {
            return [new(Concern.NotWatched, Advice.Stopped)];
        }

        if (session.Client.Status is not { } status)
        {
            return [OfAbsence(session)];
        }

        bool isBlind = status.State == PatchState.FrontEndFault || (status.LeadsOffMask != 0 && reading.Qtc is null);
        Advice? signal = Advice.ForSignal(status);
        return Advice.For(status)
            .Select(advice => new Matter(isBlind && advice == signal ? Concern.NotWatched : Concern.Doubt, advice));
    }

    private static Matter OfAbsence(PatchSession session) => session switch
    {
        { IsSeeking: false } => new(Concern.NotWatched, Advice.NotConnected),
        { Warnings.IsOverdue: true } => new(Concern.NotWatched, Advice.Overdue),
        { Client.NextVisit: { } due } =>
            new(Concern.Doubt, Advice.ForNap(session.Timeline.MinuteOf(due.ToUnixTimeMilliseconds()))),
        _ => new(Concern.NotWatched, Advice.OutOfReach),
    };

    /// <summary>An alert about the heart says all that its reading could.</summary>
    private static IEnumerable<Matter> OfReading(PatchSession session, Reading reading)
    {
        PatchStatus? status = session.Client.Status;
        Matter?[] ofHeart =
        [
            reading switch
            {
                { Level: QtcLevel.Prolonged } => new(Concern.HeartWarning, Advice.Prolonged),
                _ when status?.IsAlertBuilding == true => new(Concern.HeartWarning, Advice.Building),
                { IsUnsure: true } => new(Concern.Doubt, Advice.Unsure),
                { Level: QtcLevel.Borderline } => new(Concern.Doubt, Advice.Borderline),
                { Qtc: null } when status is not null && Advice.ForSignal(status) is null =>
                    new(Concern.Doubt, Advice.AwaitingReading),
                _ => null,
            },
            Advice.ForRate(reading.RateBpm, reading.IsUneven) is { } rate ? new(Concern.Doubt, rate) : null,
        ];
        Matter? baseline = session.History.IsBaselineDoubtful ? new(Concern.Doubt, Advice.DoubtfulBaseline) : null;
        return (session.HasHeartAlert ? [] : ofHeart).Append(baseline).OfType<Matter>();
    }
}
