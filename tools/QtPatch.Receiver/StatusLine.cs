using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>The live line of a terminal. What matters most comes first, since a narrow one cuts off the rest.</summary>
internal static class StatusLine
{
    public static void Show(PatchSession session, IReceiverView view)
    {
        string[] alerts = [.. session.Warnings.Standing.Select(advice => advice.Title)];
        bool isUnseen = session.Warnings.Unseen.Length > 0;
        Reading reading = session.Reading;
        string?[] parts =
        [
            .. alerts,
            isUnseen ? "press a key to quiet" : null,
            reading.Qtc is { } qtc ? $"QTc {qtc}" : "no current QTc",
            reading.RateBpm is int bpm ? $"{bpm} bpm" : null,
            LinkOf(session),
            session.Client.Status?.BatteryPercent is int percent ? $"battery {percent} %" : null,
        ];
        view.Show(string.Join(" | ", parts.OfType<string>()), isUnseen || alerts.Length > 0);
    }

    private static string LinkOf(PatchSession session) => session switch
    {
        { CatchUpPercent: int percent } => $"catching up, {percent} %",
        { Client.IsConnected: true } => "connected",
        { Client.NextVisit: not null } => "between reports",
        _ => "looking for the patch",
    };
}
