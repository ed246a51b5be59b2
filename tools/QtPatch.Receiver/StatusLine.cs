using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>The live line of a terminal. What matters most comes first, since a narrow one cuts off the rest.</summary>
internal static class StatusLine
{
    public static void Show(PatchSession session, IReceiverView view)
    {
        WearerState state = session.State;
        bool isUnseen = session.Warnings.Unseen.Length > 0;
        Reading reading = state.Reading;
        string?[] parts =
        [
            state.Matters is [Matter gravest, ..] ? gravest.Heading : "All is well",
            isUnseen ? "press a key to quiet" : null,
            reading.Qtc is { } qtc ? $"QTc {qtc}" : "no current QTc",
            reading.RateBpm is int bpm ? $"{bpm} bpm" : null,
            LinkOf(session),
            session.Client.Status?.BatteryPercent is int percent ? $"battery {percent} %" : null,
            .. state.Matters.Skip(1).Where(matter => matter.IsStanding).Select(matter => matter.Heading),
        ];
        view.Show(string.Join(" | ", parts.OfType<string>()), isUnseen || state.Concern < Concern.Doubt);
    }

    private static string LinkOf(PatchSession session) => session switch
    {
        { CatchUpPercent: int percent } => $"catching up, {percent} %",
        { Client.IsConnected: true } => "connected",
        { Client.NextVisit: not null } => "between reports",
        _ => "looking for the patch",
    };
}
