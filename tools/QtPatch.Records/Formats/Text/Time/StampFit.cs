using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Text;

/// <summary>
/// Finds the rate and the gaps from a table's time stamps. Samples come from a steady clock and stamps are rounded
/// or late, so the rows are taken as evenly spaced between jumps, at the rate that fits all stamps best.
/// </summary>
internal sealed class StampFit
{
    // Rows before and after a longer step back may be of two recordings, so a short gap keeps their beats apart.
    private const double LongestCorrectionSeconds = 1;
    private const double SeamSeconds = 0.1;

    // A clock that leaps further ahead has been set, as when a logger first learns the date.
    private const double LongestGapSeconds = 365.0 * TimeSpan.SecondsPerDay;

    // Beyond the first few, more than one step back in this time means that the rows are out of order.
    private const int FewStepsBack = 3;
    private const double SecondsPerStepBack = 5;

    private readonly string _path;
    private readonly TimeColumn _column;
    private readonly ClockReader _clock = new();
    private readonly NumberColumn _numbers = new();
    private readonly List<Jump> _jumps = [];
    private readonly Bursts _bursts;
    private readonly JumpFinder _finder;
    private readonly RateFit _rate;
    private double? _firstTime;
    private (double Time, string Cell) _last;
    private string? _firstStepBack;
    private long _stepsBack;
    private bool _hasStamp;

    public StampFit(string path, TimeColumn column)
    {
        (_path, _column) = (path, column);
        _bursts = new Bursts(column.Steps.ShortestPause);
        _finder = new JumpFinder(column.Steps, column.RateHz, Accept);
        _rate = new RateFit(path, stretchSeconds: Math.Max(5, 60 * column.Steps.Tolerance * column.UnitSeconds));
    }

    public DateTime? Start => _clock.Start;

    public TimeOnly? StartTime => _clock.StartTime;

    public void Add(long row, Line line)
    {
        string cell = line[_column.Index];
        if (Cell.IsMissing(cell))
        {
            return;
        }

        double time = _column.IsClock ? _clock.Read(cell) : _numbers.Read(cell, line.Number);
        if (double.IsNaN(time))
        {
            throw new RecordException(_path, NumberColumn.WhyUnread(cell, line.Number, expected: "a time"));
        }

        _firstTime ??= time;
        time -= _firstTime.Value;
        if (time < _last.Time && time < _last.Time + _column.Steps.Mean - _column.Steps.Tolerance)
        {
            _firstStepBack ??=
                $"line {line.Number}: time goes back from {Excerpt.Of(_last.Cell)} to {Excerpt.Of(cell)}";
            _stepsBack++;
        }

        _last = (time, cell);
        if (_bursts.Add(row, time) is { } stamp)
        {
            _finder.Add(stamp);
        }
    }

    /// <summary>Call it after the last row.</summary>
    /// <returns>The rate in Hz.</returns>
    public double Finish(long rows, double? statedRateHz)
    {
        _finder.Finish();
        if (_numbers.Fault is { } fault)
        {
            throw new RecordException(_path, fault);
        }

        // A stated or a round rate is kept if the stamps cannot tell it from the fitted one.
        double fitted = double.IsNaN(_rate.RateHz) ? _column.RateHz : _rate.RateHz;
        if (statedRateHz is { } stated && RowsApart(stated) < 0.1 + (_column.Steps.Jitter / _column.Steps.Mean))
        {
            return stated;
        }

        double round = Math.Round(fitted, 1);
        return RowsApart(round) < 0.1 && round > 0 ? round : fitted;

        double RowsApart(double rateHz) => Math.Abs((rateHz / fitted) - 1) * rows;
    }

    /// <summary>Each row that follows a gap, in order, and the samples missing before it.</summary>
    public List<(long Row, long Samples)> PlaceGaps(long rows, double rateHz, Action<string> note)
    {
        List<(long Row, long Samples)> gaps = [];
        long seamSamples = (long)Math.Ceiling(SeamSeconds * rateHz);
        int jumpsBack = 0;
        foreach (Jump jump in _jumps)
        {
            double lateness = jump.After.LatenessAfter(jump.Before, 1 / (rateHz * _column.UnitSeconds));
            double seconds = lateness * _column.UnitSeconds;
            if (seconds > LongestGapSeconds)
            {
                note($"the clock is set years ahead at sample {jump.Row + 1}; the rows are kept in their order");
                gaps.Add((jump.Row, seamSamples));
            }
            else if (lateness > _column.Steps.Tolerance / 2)
            {
                Limits.CheckDuration(_path, seconds);
                gaps.Add((jump.Row, Math.Max(1, (long)Math.Round(seconds * rateHz))));
            }
            else if (jump.After.Time < jump.Before.Time && !_column.CountsSamples)
            {
                jumpsBack++;
                if (seconds < -LongestCorrectionSeconds)
                {
                    gaps.Add((jump.Row, seamSamples));
                }
            }
        }

        if (jumpsBack > Math.Max(FewStepsBack, rows / rateHz / SecondsPerStepBack))
        {
            throw new RecordException(_path, $"time goes back {jumpsBack} times; sort the rows with the oldest first");
        }

        if (_firstStepBack is not null && !_column.CountsSamples)
        {
            string more = _stepsBack > 1 ? $", and {Plural.Of(_stepsBack - 1, "time")} more" : "";
            note($"{_firstStepBack}{more}; the rows are kept in their order");
        }

        if (gaps.Count > 0)
        {
            double seconds = gaps.Sum(gap => (double)gap.Samples) / rateHz;
            note(Invariant($"jumps in time leave {Plural.Of(gaps.Count, "gap")}, {seconds:0.###} s in all"));
        }

        return gaps;
    }

    private void Accept(Stamp stamp, Jump? jump)
    {
        _rate.Add(stamp.Row, stamp.Time * _column.UnitSeconds, followsJump: jump is not null || !_hasStamp);
        _hasStamp = true;
        if (jump is not null)
        {
            _jumps.Add(jump.Value);
        }
    }
}
