using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>Restates older windows by the formula that is set now, so that no median or line mixes two.</summary>
/// <param name="changes">In order of time.</param>
public sealed class QtcRestater(QtcFormula formula, IEnumerable<SettingsChange> changes)
{
    private const int LongestQtMs = 2000;
    private const int ShortestRrMs = 200;
    private const int LongestRrMs = 3000;

    private readonly SettingsChange[] _changes =
        [.. changes.Where(change => change.FormulaBefore is not null || change.IsUndescribed)];

    /// <summary>The shortest QT that the formula corrects to this QTc or more.</summary>
    public static int QtMsOf(QtcFormula formula, int qtcMs, int rrMs) =>
        Bisection.First(0, LongestQtMs, qtMs => Qtc.Correct(formula, qtMs, rrMs) >= qtcMs);

    /// <summary>The formula that was set at that time, as far as is known.</summary>
    public QtcFormula FormulaAt(long timeMs) =>
        Array.Find(_changes, change => change.TimeMs >= timeMs && change.FormulaBefore is not null)?.FormulaBefore
        ?? formula;

    /// <summary>The window itself, or a copy if it must be changed.</summary>
    public QtWindow Restate(QtWindow window)
    {
        if (_changes is not [.., SettingsChange last] || window.EndMs() > last.TimeMs)
        {
            return window;
        }

        int rrMs = window.SmoothedRrMs.OrNull() ?? window.RrMs;
        if (QtcValue.Of(window) is not { } old || rrMs == Measure.Absent)
        {
            return window;
        }

        int qtMs = window.QtMs.OrNull() ?? QtMsOf(FormulaAt(window.EndMs()), old.Ms, rrMs);
        int shiftMs = Qtc.Correct(formula, qtMs, rrMs) - old.Ms;
        return shiftMs == 0 && FormulaAt(window.EndMs()) == formula ? window : Shift(window, shiftMs);
    }

    /// <summary>A beat does not hold the RR that corrected it, but its QT and QTc give that to a few ms.</summary>
    public Beat Restate(Beat beat)
    {
        QtcFormula before = _changes is [] ? formula : FormulaAt(beat.TimeMs);
        if (before == formula || beat.QtcMs == Measure.Absent)
        {
            return beat;
        }

        int rrMs = (FirstRrUnder(beat.QtcMs + 1) + FirstRrUnder(beat.QtcMs)) / 2;
        Beat copy = beat.Shifted(0);
        copy.QtcMs = Qtc.Correct(formula, beat.QtMs, rrMs);
        return copy;

        int FirstRrUnder(int qtcMs) =>
            Bisection.First(ShortestRrMs, LongestRrMs, rrMs => Qtc.Correct(before, beat.QtMs, rrMs) < qtcMs);
    }

    private static QtWindow Shift(QtWindow window, int shiftMs)
    {
        QtWindow copy = window.Shifted(0);
        copy.QtcMs = Shifted(window.QtcMs);
        copy.QtcAtLeastMs = Shifted(window.QtcAtLeastMs);
        copy.QtcEstimateMs = Shifted(window.QtcEstimateMs);
        copy.QtcLowMs = Shifted(window.QtcLowMs);
        copy.QtcHighMs = Shifted(window.QtcHighMs);
        copy.QtcLessWideQrsMs = Shifted(window.QtcLessWideQrsMs);

        // These came from other intervals and limits, which the window does not hold.
        copy.AdjustedQtcMs = Measure.Absent;
        copy.QtcRiseMs = Measure.Absent;
        copy.Level = QtcLevel.Unknown;
        return copy;

        int Shifted(int valueMs) => valueMs == Measure.Absent ? valueMs : valueMs + shiftMs;
    }
}
