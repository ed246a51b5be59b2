namespace QtPatch.Monitoring.Tests;

/// <summary>
/// A random history, as a patch would have stored it: each window and alert by the formula, the limit and the baseline
/// of its own time. It has gaps, bounds, doses, symptoms, pauses, and alerts whose start was never heard.
/// </summary>
internal sealed class DrawnHistory
{
    private const int WindowMs = QtWindow.FullDurationMs;

    private readonly Random _random;
    private readonly EcgSettings _settings = new();
    private readonly List<DiaryEntry> _entries = [];
    private readonly MemoryStore _store = new();
    private long _nowMs = 1_774_000_000_000;
    private int _baselineMs = 400;
    private int _overLimitMs;
    private Alerts _active;

    private DrawnHistory(int seed) => _random = new Random(seed);

    public static async Task<History> OpenAsync(int seed)
    {
        var drawn = new DrawnHistory(seed);
        for (int stretches = drawn._random.Next(1, 14); stretches > 0; stretches--)
        {
            drawn.AddStretch();
            drawn.AddEvent();
        }

        var profile = new Profile("Drawn", new PatchSettings { Ecg = drawn._settings }, drawn._baselineMs, null);
        await drawn._store.WriteAsync(new HistoryChanges { Entries = [.. drawn._entries], Profile = profile });
        return await History.OpenAsync(drawn._store);
    }

    private void AddStretch()
    {
        int qtMs = _random.Next(340, 520), rrMs = _random.Next(600, 1100), doubtPercent = Pick(0, 0, 20, 100);
        bool isLoose = _random.Next(8) == 0;
        for (int count = Pick(1, 5, 12, 60); count > 0; count--)
        {
            var window = new QtWindow { StartMs = _nowMs, DurationMs = WindowMs, Status = QtStatus.LeadsOff };
            _nowMs += WindowMs;
            if (!isLoose)
            {
                Measure(window, qtMs + _random.Next(-8, 9), rrMs + _random.Next(-30, 30), doubtPercent);
            }

            window.Alerts = _active;
            _store.Windows.Add(window);
        }
    }

    private void Measure(QtWindow window, int qtMs, int rrMs, int doubtPercent)
    {
        int qtcMs = Qtc.Correct(_settings.QtcFormula, qtMs, rrMs);
        (window.RrMs, window.SmoothedRrMs, window.BeatCount) = (rrMs, rrMs, WindowMs / rrMs);
        bool isBound = _random.Next(100) < doubtPercent;
        (window.QtcEstimateMs, window.QtcLowMs, window.QtcHighMs) =
            isBound ? (qtcMs + 40, qtcMs, qtcMs + 90) : (qtcMs, qtcMs - 20, qtcMs + 20);
        if (isBound)
        {
            (window.Status, window.QtcAtLeastMs) = (QtStatus.TEndInDoubt, qtcMs);
        }
        else
        {
            (window.Status, window.QtMs, window.QtcMs) = (QtStatus.Measured, qtMs, qtcMs);
            window.QtcRiseMs = qtcMs - _baselineMs;
            _store.Beats.Add(new Beat { TimeMs = window.StartMs + 500, RrMs = rrMs, QtMs = qtMs, QtcMs = qtcMs });
        }

        _overLimitMs = qtcMs >= _settings.AlertQtcMs ? _overLimitMs + WindowMs : isBound ? _overLimitMs : 0;
        bool isLong =
            _overLimitMs >= 1000 * _settings.AlertDelaySeconds || (_overLimitMs > 0 && _active != Alerts.None);
        if (isLong != (_active != Alerts.None))
        {
            _active ^= Alerts.LongQtc;
            if (!isLong || _random.Next(10) > 0)
            {
                Add(isLong ? DiaryKind.AlertStarted : DiaryKind.AlertEnded, 0, entry =>
                    entry with { Alert = Alerts.LongQtc, QtcMs = qtcMs, BaselineQtcMs = _baselineMs });
            }
        }
    }

    private void AddEvent()
    {
        switch (_random.Next(8))
        {
            case 0:
                Add(DiaryKind.SettingsChanged, 0, entry => entry with { FormulaBefore = _settings.QtcFormula });
                _settings.QtcFormula = Pick([.. Enum.GetValues<QtcFormula>().Except([_settings.QtcFormula])]);
                break;
            case 1:
                Add(DiaryKind.SettingsChanged, 0, entry => entry);
                _settings.AlertQtcMs = Pick(460, 480, 500);
                break;
            case 2:
                _baselineMs = _random.Next(370, 450);
                Add(DiaryKind.Notice, 0, entry => entry with { Notice = NoticeKind.BaselineSet });
                break;
            case 3:
                Add(Pick(DiaryKind.Dose, DiaryKind.Symptom), -2000, entry => entry);
                break;
            case 4:
                Add(DiaryKind.AlertStarted, -12_000, entry => entry with { Alert = Alerts.Pause, LengthMs = 4000 });
                Add(DiaryKind.AlertEnded, -1000, entry =>
                    entry with { Alert = Alerts.Pause, LengthMs = _random.Next(4000, 9000) });
                break;
            default:
                _nowMs += Pick(0, 7_000, 3_600_000, 20 * 3_600_000);
                break;
        }
    }

    private void Add(DiaryKind kind, int fromNowMs, Func<DiaryEntry, DiaryEntry> fill) =>
        _entries.Add(fill(DiaryEntry.New(kind, _nowMs + fromNowMs, "Drawn")));

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
