using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>
/// Finds the rate and the gaps from a table's time stamps. Samples come from a steady clock and stamps are rounded
/// or late, so the rows are taken as evenly spaced between jumps, at the rate that fits all stamps best.
/// </summary>
internal sealed class StampFit(string path, TimeColumn column)
{
    // The rate over any stretch may differ from another's by this much: 8 ms in a QT of 400 ms.
    private const double RateTolerance = 0.02;

    private readonly double _longestStepSeconds = column.Steps.Longest * column.UnitSeconds;
    private readonly ClockReader _clock = new();
    private readonly NumberColumn _numbers = new();
    private readonly LineFit _whole = new();
    private LineFit _stretch = new();
    private double _stretchSeconds;
    private (double Hz, long Line) _slowest = (double.MaxValue, 0);
    private (double Hz, long Line) _fastest;
    private (double Stamp, long Row)? _first;
    private (double Seconds, string Text) _last;

    public DateTime? Start => _clock.Start;

    /// <summary>The rows that follow a jump.</summary>
    public List<Resumption> Resumptions { get; } = [];

    // Long enough for jitter to average out.
    private double StretchSeconds => Math.Max(5, 30 * _longestStepSeconds);

    public void Add(long row, Line line)
    {
        string cell = line[column.Index];
        if (Cell.IsMissing(cell))
        {
            return;
        }

        double stamp = column.IsClock ? _clock.Read(cell) : _numbers.Read(cell, line.Number);
        if (double.IsNaN(stamp))
        {
            throw new RecordException(path, $"line {line.Number}: {Excerpt.Of(cell)} is not a time");
        }

        _first ??= (stamp, row);
        double seconds = (stamp - _first.Value.Stamp + (_first.Value.Row * column.Steps.Mean)) * column.UnitSeconds;
        double step = row == _first.Value.Row ? 0 : seconds - _last.Seconds;
        if (step < -_longestStepSeconds)
        {
            throw new RecordException(
                path, $"line {line.Number}: time goes back from {Excerpt.Of(_last.Text)} to {Excerpt.Of(cell)}");
        }

        if (step > _longestStepSeconds)
        {
            Resumptions.Add(new Resumption(row, seconds));
            _whole.StartStretch();
            _stretch.StartStretch();
        }
        else if ((_stretchSeconds += step) > StretchSeconds)
        {
            EndStretch(line.Number);
        }

        _whole.Add(row, seconds);
        _stretch.Add(row, seconds);
        _last = (seconds, cell);
    }

    public double RateHz()
    {
        if (_numbers.Fault is { } fault)
        {
            throw new RecordException(path, fault);
        }

        // A round rate is kept if the stamps cannot tell it from the fitted one.
        double fitted = 1 / _whole.Slope;
        double round = Math.Round(fitted, 1);
        return Math.Abs(fitted - round) * _last.Seconds < 0.1 && round > 0 ? round : fitted;
    }

    private void EndStretch(long line)
    {
        double rateHz = 1 / _stretch.Slope;
        _slowest = rateHz < _slowest.Hz ? (rateHz, line) : _slowest;
        _fastest = rateHz > _fastest.Hz ? (rateHz, line) : _fastest;
        if (_fastest.Hz > _slowest.Hz * (1 + RateTolerance))
        {
            throw new RecordException(
                path,
                Invariant($"the rate is not steady: {_slowest.Hz:G4} Hz before line {_slowest.Line}, ")
                    + Invariant($"and {_fastest.Hz:G4} Hz before line {_fastest.Line}"));
        }

        (_stretch, _stretchSeconds) = (new LineFit(), 0);
    }
}
