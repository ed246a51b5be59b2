using QtPatch.Ecg;

namespace QtPatch.Monitoring;

/// <summary>Something that a person must see, and whether it still holds.</summary>
/// <param name="Time">That of the entry, to the minute and in words.</param>
internal sealed record Warning(DiaryEntry Entry, Advice Advice, bool HasEnded, string Time)
{
    /// <summary>It is about the patch, the link or the store, and not the heart.</summary>
    public bool IsTechnical => Entry.Kind is DiaryKind.Overdue or DiaryKind.StoreFailed or DiaryKind.Notice
        || (Entry.Alert & AlertGroups.Technical) != 0;

    public bool IsEmergency => Advice.Call == Call.Emergency;

    /// <summary>An emergency that has ended is still one.</summary>
    public string Heading => HasEnded && !IsEmergency ? $"Ended: {Advice.Title}" : Advice.Title;

    /// <summary>What to do now.</summary>
    public string Guidance => this switch
    {
        { HasEnded: false } => Advice.Text,
        { IsEmergency: true } => $"It has since ended. {Advice.Text}",
        { IsTechnical: true } => "It has since ended.",
        _ => "It has since ended. Tell your clinic today that it happened.",
    };

    /// <summary>What was seen and when, in a sentence.</summary>
    public string Account
    {
        get
        {
            string when = Entry.TimeUnknown ? $"before {Time}" : $"on {Time}";
            int? riseMs = Entry.QtcMs - Entry.BaselineQtcMs;
            string rise = riseMs > 0 ? $", {riseMs} ms over your baseline," : "";
            return Entry switch
            {
                _ when Entry.IsEnd() => $"It ended {when}.",
                { Kind: DiaryKind.Symptom } => $"You marked a symptom {when}.",
                { Kind: DiaryKind.StoreFailed } => $"Noticed {when}. {Entry.Text}",
                { Alert: Alerts.MayBeLong, QtcMs: not null } => $"The best estimate was {Entry.QtcMs} ms {when}.",
                { QtcMs: not null } => $"QTc reached {Entry.Detail()}{rise} {when}.",
                { Reason: null } when Entry.Detail() != "" => $"Noticed {when} ({Entry.Detail()}).",
                _ => $"Noticed {when}.",
            };
        }
    }
}
