using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>Restates older windows by the formula that is set now, so that no median or line mixes two.</summary>
internal sealed class OneFormula(Diary diary, QtcFormula formula)
{
    // Version 1 of the history does not say what a change of settings was, so any of those may have been the formula.
    private readonly DiaryEntry[] _changes =
    [
        .. diary.Entries.Where(entry =>
            entry is { FormulaBefore: not null } or { Kind: DiaryKind.SettingsChanged, Text: null }),
    ];

    public QtWindow Restate(QtWindow window)
    {
        if (_changes is not [.., DiaryEntry last] || window.EndMs() > last.TimeMs)
        {
            return window;
        }

        int rrMs = window.SmoothedRrMs.OrNull() ?? window.RrMs;
        if (QtcValue.Of(window) is not { } old || rrMs == Measure.Absent)
        {
            return window;
        }

        int qtMs = window.QtMs.OrNull() ?? Derived.QtMs(FormulaAt(window.EndMs()), old.Ms, rrMs);
        int shiftMs = Qtc.Correct(formula, qtMs, rrMs) - old.Ms;
        return shiftMs == 0 ? window : Shift(window, shiftMs);
    }

    private static QtWindow Shift(QtWindow window, int shiftMs)
    {
        QtWindow copy = WindowExtraRow.Copy(window, window.StartMs);
        copy.QtcMs = Shifted(window.QtcMs);
        copy.QtcAtLeastMs = Shifted(window.QtcAtLeastMs);
        copy.QtcLessWideQrsMs = Shifted(window.QtcLessWideQrsMs);

        // These were corrected from other intervals, which the window does not hold.
        copy.AdjustedQtcMs = Measure.Absent;
        copy.QtcRiseMs = Measure.Absent;
        return copy;

        int Shifted(int valueMs) => valueMs == Measure.Absent ? valueMs : valueMs + shiftMs;
    }

    private QtcFormula FormulaAt(long timeMs) =>
        Array.Find(_changes, change => change.TimeMs >= timeMs && change.FormulaBefore is not null)?.FormulaBefore
        ?? formula;
}
