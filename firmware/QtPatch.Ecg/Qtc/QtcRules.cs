namespace QtPatch.Ecg;

/// <summary>
/// When the QT alerts start and end. A QTc speaks for or against. A lower bound speaks only for, when it is over the
/// limit, and a window with neither says nothing. The gentler alert, that QT may be long, goes by the odds.
/// </summary>
internal sealed class QtcRules
{
    // A QTc this long alerts sooner, unless its range goes under the limit.
    private const int VeryLongQtcMs = 550;
    private const int VeryLongDelayMs = 30_000;

    // A wave that a drug has flattened reads short, so this share of the limit for a rise may be the whole of it.
    private const int ClearRisePercent = 67;

    private readonly EcgSettings _settings;
    private readonly AlertBoard _board;
    private readonly Evidence _long = new();
    private readonly Evidence _veryLong = new();
    private readonly Evidence _rise = new();
    private readonly Evidence _mayBeLong = new();

    public QtcRules(EcgSettings settings, AlertBoard board)
    {
        _settings = settings;
        _board = board;
    }

    private int DelayMs => _settings.AlertDelaySeconds * 1000;

    public static int QtcOrBoundOf(QtWindow window) =>
        window.QtcMs != Measure.Absent ? window.QtcMs : window.QtcAtLeastMs;

    public static bool IsRangeUnder(QtWindow window, int limitMs) =>
        window.QtcHighMs != Measure.Absent && window.QtcHighMs < limitMs;

    /// <summary>A wide QRS lengthens QT by itself. Only its excess counts, so nothing jumps at the limit.</summary>
    public int QrsExcessMs(QtWindow window) =>
        window.QrsMs > _settings.WideQrsMs ? window.QrsMs - _settings.WideQrsMs : 0;

    public void JudgeLong(QtWindow window)
    {
        int allowanceMs = AllowanceMs(window);
        int limitMs = _settings.AlertQtcMs + allowanceMs;
        long endMs = window.StartMs + window.DurationMs;
        if (QtcOrBoundOf(window) != Measure.Absent)
        {
            _board.QtReadAtMs = endMs;
        }

        if (Compare(window, limitMs) != Verdict.Unknown || IsRangeUnder(window, limitMs))
        {
            _board.QtJudgedAtMs = endMs;
        }

        Verdict isVeryLong = window.QtcMs != Measure.Absent && Measure.Difference(limitMs, window.QtcLowMs) > 0
            ? Verdict.Against
            : Compare(window, Ints.Max(limitMs, VeryLongQtcMs + allowanceMs));
        if (!_board.IsActive(Alerts.LongQtc) && _veryLong.Add(isVeryLong, window.DurationMs, VeryLongDelayMs, endMs))
        {
            _board.Set(Alerts.LongQtc, true);
            _long.Clear();
        }

        Weigh(Alerts.LongQtc, _long, window, limitMs);
        if (_board.IsActive(Alerts.LongQtc))
        {
            _veryLong.Clear();
        }
    }

    public void JudgeRise(QtWindow window, int baselineQtcMs)
    {
        if (baselineQtcMs != Measure.Absent)
        {
            Weigh(Alerts.QtcRise, _rise, window, baselineQtcMs + _settings.AlertRiseMs);
        }
    }

    /// <summary>Comes after the other two, since it does not start while either of them is active.</summary>
    public void JudgeMayBeLong(QtWindow window, int baselineQtcMs)
    {
        bool isActive = _board.IsActive(Alerts.MayBeLong);
        Verdict verdict = MayBeLong(window, baselineQtcMs, isActive);
        long endMs = window.StartMs + window.DurationMs;
        if (verdict == Verdict.For)
        {
            _board.QtJudgedAtMs = endMs;
        }

        if (!isActive && _board.IsActive(Alerts.LongQtc | Alerts.QtcRise))
        {
            _mayBeLong.Clear();
            verdict = Verdict.Unknown;
        }

        _board.Weigh(Alerts.MayBeLong, _mayBeLong, verdict, window.DurationMs, DelayMs, endMs);
        if (verdict != Verdict.Unknown)
        {
            _board.Follow(Alerts.MayBeLong, window.QtcEstimateMs);
        }
    }

    /// <summary>What was counted against one baseline says nothing about another.</summary>
    public void ForgetRise()
    {
        _rise.Clear();
        _board.SetBuilding(Alerts.QtcRise, false);
    }

    public void ForgetAll()
    {
        _long.Clear();
        _veryLong.Clear();
        _rise.Clear();
        _mayBeLong.Clear();
    }

    private static Verdict Compare(QtWindow window, int limitMs)
    {
        if (QtcOrBoundOf(window) >= limitMs)
        {
            return Verdict.For;
        }

        return window.QtcMs == Measure.Absent ? Verdict.Unknown : Verdict.Against;
    }

    private int AllowanceMs(QtWindow window) => _settings.AlertsOnPlainQtc ? 0 : QrsExcessMs(window);

    private Verdict MayBeLong(QtWindow window, int baselineQtcMs, bool isActive)
    {
        if (window.QtcEstimateMs == Measure.Absent)
        {
            return Verdict.Unknown;
        }

        // A window that counts towards a graver alert is left to that, so that one event starts one alert.
        int limitMs = _settings.AlertQtcMs + AllowanceMs(window), sureMs = QtcOrBoundOf(window);
        if (sureMs >= limitMs || Measure.Difference(sureMs, baselineQtcMs) >= _settings.AlertRiseMs)
        {
            return isActive ? Verdict.For : Verdict.Unknown;
        }

        int hysteresisMs = isActive ? _settings.AlertHysteresisMs : 0;
        int riseMs = Measure.Difference(ComparableQtcMs(window), baselineQtcMs);
        int clearRiseMs = _settings.AlertRiseMs * ClearRisePercent / 100;
        if (window.QtcLikelyMs >= limitMs - hysteresisMs || riseMs >= clearRiseMs - hysteresisMs)
        {
            return Verdict.For;
        }

        // Poor odds speak against starting it. Only a QT that is seen to be shorter ends it.
        bool isSeenShorter = window.QtcMs != Measure.Absent || IsRangeUnder(window, limitMs);
        return isSeenShorter || !isActive ? Verdict.Against : Verdict.Unknown;
    }

    /// <summary>
    /// What can be set against the baseline. A wave that is too flat to mark has its estimate, unless the baseline
    /// is by another method. One whose end is hidden has only its bound.
    /// </summary>
    private int ComparableQtcMs(QtWindow window)
    {
        if (_settings.TEndMethod != TEndMethod.Derivative)
        {
            return window.QtcMs;
        }

        return window.Status == QtStatus.TEndInDoubt ? window.QtcEstimateMs : QtcOrBoundOf(window);
    }

    private void Weigh(Alerts alert, Evidence evidence, QtWindow window, int limitMs)
    {
        int hysteresisMs = _board.IsActive(alert) ? _settings.AlertHysteresisMs : 0;
        Verdict verdict = Compare(window, limitMs - hysteresisMs);
        _board.Weigh(alert, evidence, verdict, window.DurationMs, DelayMs, window.StartMs + window.DurationMs);
        if (verdict != Verdict.Unknown)
        {
            _board.Follow(alert, QtcOrBoundOf(window));
        }
    }
}
