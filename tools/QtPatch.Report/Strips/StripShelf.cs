using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>The strips of a report's events. When they would make it too large, the least pressing ones go.</summary>
internal sealed class StripShelf
{
    /// <summary>About a megabyte of drawing: 47 strips of two leads at 200 Hz.</summary>
    private const int MostSamples = 130_000;

    private readonly List<Kept> _kept = [];

    /// <summary>Those that belong to no alert.</summary>
    public IEnumerable<(string Caption, Strip Strip)> Captioned =>
        _kept.Where(kept => kept.Alert is null).Select(kept => (kept.Caption, kept.Strip));

    public IEnumerable<Strip> Of(AlertEpisode alert) =>
        _kept.Where(kept => ReferenceEquals(kept.Alert, alert)).Select(kept => kept.Strip);

    public void Keep(Strip? strip, Urgency urgency, string caption = "", AlertEpisode? alert = null)
    {
        if (strip is null)
        {
            return;
        }

        _kept.Add(new Kept(strip, urgency, caption, alert));
        while (_kept.Sum(kept => kept.Strip.Microvolts.Sum(lead => lead.Length)) > MostSamples)
        {
            Urgency least = _kept.Min(kept => kept.Urgency);
            _kept.RemoveAt(_kept.FindLastIndex(kept => kept.Urgency == least));
        }
    }

    private sealed record Kept(Strip Strip, Urgency Urgency, string Caption, AlertEpisode? Alert);
}

internal enum Urgency
{
    Routine,
    Symptom,
    Alert,

    /// <summary>A ventricular rhythm, a pause, or a serious symptom.</summary>
    Emergency,
}
