namespace QtPatch.Ecg;

/// <summary>
/// When the QT alerts start and end. A QTc speaks for or against. A lower bound speaks only for, when it is over the
/// limit, and a window with neither says nothing.
/// </summary>
internal sealed class QtcRules
{
    // A QTc this long alerts sooner.
    private const int VeryLongQtcMs = 550;
    private const int VeryLongDelayMs = 30_000;

    private readonly EcgSettings _settings;
    private readonly AlertBoard _board;
    private readonly Evidence _long = new();
    private readonly Evidence _veryLong = new();
    private readonly Evidence _rise = new();

    public QtcRules(EcgSettings settings, AlertBoard board)
    {
        _settings = settings;
        _board = board;
    }

    public static int QtcOrBoundOf(QtWindow window) =>
        window.QtcMs != Measure.Absent ? window.QtcMs : window.QtcAtLeastMs;

    /// <summary>A wide QRS lengthens QT by itself. Only its excess counts, so nothing jumps at the limit.</summary>
    public int QrsExcessMs(QtWindow window) =>
        window.QrsMs > _settings.WideQrsMs ? window.QrsMs - _settings.WideQrsMs : 0;

    public void JudgeLong(QtWindow window)
    {
        int allowanceMs = _settings.AlertsOnPlainQtc ? 0 : QrsExcessMs(window);
        int limitMs = _settings.AlertQtcMs + allowanceMs;
        long endMs = window.StartMs + window.DurationMs;
        if (QtcOrBoundOf(window) != Measure.Absent)
        {
            _board.QtReadAtMs = endMs;
        }

        if (Compare(window, limitMs) != Verdict.Unknown)
        {
            _board.QtJudgedAtMs = endMs;
        }

        Verdict isVeryLong = Compare(window, Ints.Max(limitMs, VeryLongQtcMs + allowanceMs));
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
    }

    private static Verdict Compare(QtWindow window, int limitMs)
    {
        if (QtcOrBoundOf(window) >= limitMs)
        {
            return Verdict.For;
        }

        return window.QtcMs == Measure.Absent ? Verdict.Unknown : Verdict.Against;
    }

    private void Weigh(Alerts alert, Evidence evidence, QtWindow window, int limitMs)
    {
        int hysteresisMs = _board.IsActive(alert) ? _settings.AlertHysteresisMs : 0;
        Verdict verdict = Compare(window, limitMs - hysteresisMs);
        int neededMs = _settings.AlertDelaySeconds * 1000;
        _board.Weigh(alert, evidence, verdict, window.DurationMs, neededMs, window.StartMs + window.DurationMs);
        if (verdict != Verdict.Unknown)
        {
            _board.Follow(alert, QtcOrBoundOf(window));
        }
    }
}
