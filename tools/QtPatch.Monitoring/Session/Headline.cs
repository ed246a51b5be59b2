using QtPatch.Ecg;

namespace QtPatch.Monitoring;

/// <summary>What stands at the top of every screen. Something new never takes the place of something graver.</summary>
/// <param name="Advice">That which it gives in full, so that a screen need not repeat it; null if it is brief.</param>
internal sealed record Headline(string Heading, string Text, Advice? Advice, bool IsAboutHeart)
{
    public Call Call => Advice?.Call ?? Call.Nobody;

    /// <summary>The other warnings that have not been acknowledged.</summary>
    public string[] AlsoNew { get; private init; } = [];

    /// <summary>It only names what has been seen and still holds.</summary>
    public bool IsBrief => Advice is null;

    /// <summary>Null if there is nothing to say.</summary>
    /// <param name="unseen">The gravest first.</param>
    public static Headline? Of(WearerState state, Warning[] unseen)
    {
        Warning? news = unseen.FirstOrDefault();
        Matter? graver = state.Matters.FirstOrDefault(matter => Outranks(matter, news));
        Headline? headline = (graver, news) switch
        {
            (not null, _) => new(graver.Heading, graver.Advice.Text, graver.Advice, IsAboutHeart: true),
            (_, not null) => new(news.Heading, $"{news.Account} {news.Guidance}", news.Advice, !news.IsTechnical),
            _ => Brief([.. state.Matters.Where(matter => matter.IsStanding)]),
        };
        IEnumerable<Warning> others = graver is null ? unseen.Skip(1) : unseen;
        if (news?.Entry.Alert == Alerts.LongQtc)
        {
            others = others.Where(other => other.Entry.Alert != Alerts.MayBeLong);
        }

        return headline is null ? null : headline with
        {
            AlsoNew = [.. others.Select(other => other.Heading).Distinct().Except([headline.Heading])],
        };
    }

    private static bool Outranks(Matter matter, Warning? news) => matter.Concern switch
    {
        Concern.Emergency => news is not { IsEmergency: true, HasEnded: false },
        Concern.RecentEmergency => news is not { IsEmergency: true },
        Concern.HeartWarning => matter.IsStanding && news is { IsTechnical: true },
        _ => false,
    };

    private static Headline? Brief(Matter[] standing) => standing.Length == 0 ? null : new(
        string.Join("; ", standing.Select(matter => matter.Heading)),
        Text: "",
        Advice: null,
        standing.Any(matter => matter.Concern == Concern.HeartWarning));
}
