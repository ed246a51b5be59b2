using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>Three or more premature beats in a row, at over 100 a minute.</summary>
public sealed record ShortRun(long StartMs, int Beats, int RateBpm);

/// <summary>
/// Counts premature beats and short runs of them, from the beats as the patch gives them. It does not tell those from
/// the atria and the ventricles apart. A run that lasts becomes an alert, and its later beats are not counted.
/// </summary>
public sealed class Ectopy
{
    private const double PrematureShare = 0.9;
    private const int UsualRrBeats = 8;
    private const int FewestRunBeats = 3;
    private const int SlowestRunBpm = 100;

    private readonly List<ShortRun> _runs = [];
    private double? _usualRrMs;
    private int? _beatsSincePremature;
    private int _spacing;
    private int _sameSpacings;
    private long _runStartMs;
    private int _runBeats;

    public long PrematureBeats { get; private set; }

    /// <summary>The premature beats that were every second beat, for three or more in a row.</summary>
    public long InBigeminy { get; private set; }

    /// <summary>Those that were every third.</summary>
    public long InTrigeminy { get; private set; }

    public IReadOnlyList<ShortRun> Runs => _runs;

    public void Add(Beat beat)
    {
        if (beat.RrMs == Measure.Absent)
        {
            (_runBeats, _beatsSincePremature) = (0, null);
            return;
        }

        bool isPremature = beat.Status == QtStatus.Ectopic && beat.RrMs < PrematureShare * _usualRrMs;
        _runBeats = isPremature ? _runBeats + 1 : 0;
        _runStartMs = _runBeats == 1 ? beat.TimeMs : _runStartMs;
        PrematureBeats += isPremature ? 1 : 0;
        _beatsSincePremature++;
        if (isPremature)
        {
            FollowPattern();
        }

        if (_runBeats >= FewestRunBeats)
        {
            FollowRun(beat.TimeMs);
        }

        // One early beat and the pause after it cancel out, but a run would drag the usual interval down.
        if (_runBeats <= 1)
        {
            _usualRrMs = _usualRrMs + ((beat.RrMs - _usualRrMs) / UsualRrBeats) ?? beat.RrMs;
        }
    }

    private void FollowPattern()
    {
        int spacing = _beatsSincePremature ?? 0;
        _sameSpacings = spacing == _spacing ? _sameSpacings + 1 : 1;
        (_spacing, _beatsSincePremature) = (spacing, 0);

        // The second like spacing makes a pattern of the three beats around the two.
        int joining = _sameSpacings switch { 1 => 0, 2 => 3, _ => 1 };
        InBigeminy += _spacing == 2 ? joining : 0;
        InTrigeminy += _spacing == 3 ? joining : 0;
    }

    private void FollowRun(long lastBeatMs)
    {
        int rateBpm = (int)Math.Round(60_000.0 * (_runBeats - 1) / Math.Max(1, lastBeatMs - _runStartMs));
        var run = new ShortRun(_runStartMs, _runBeats, rateBpm);
        if (_runs.Count > 0 && _runs[^1].StartMs == _runStartMs)
        {
            _runs[^1] = run;
        }
        else if (rateBpm > SlowestRunBpm)
        {
            _runs.Add(run);
        }
    }
}
