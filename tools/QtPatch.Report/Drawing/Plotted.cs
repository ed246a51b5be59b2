using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The points of a report's charts. A short recording has its single beats plotted too.</summary>
internal sealed class Plotted(EcgSettings settings)
{
    private const int MostBeats = 1500;

    private readonly List<(double X, double Y)> _beats = [];
    private readonly QtAgainstRr _beatPairs = new(), _windowPairs = new();

    public TrendChart Trends { get; } = new(settings);

    public bool IsShort => _beats.Count is > 0 and <= MostBeats;

    /// <summary>Their times and QTcs; none unless the recording is short.</summary>
    public IReadOnlyList<(double X, double Y)> Beats => IsShort ? _beats : [];

    public IEnumerable<(double X, double Y)> QtAgainstRr => (IsShort ? _beatPairs : _windowPairs).Points;

    public void Add(Beat beat)
    {
        if (beat.QtcMs != Measure.Absent && _beats.Count <= MostBeats)
        {
            _beats.Add((beat.TimeMs, beat.QtcMs));
            _beatPairs.Add(beat.RrMs, beat.QtMs);
        }
    }

    public void Add(QtWindow window)
    {
        Trends.Add(window);
        _windowPairs.Add(window.RrMs, window.QtMs);
    }
}
