using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>A QTc, or a lower bound on it.</summary>
public readonly record struct QtcValue(int Ms, bool IsBound = false)
{
    public static QtcValue? Of(QtWindow window) => window switch
    {
        { QtcMs: not Measure.Absent } => new QtcValue(window.QtcMs),
        { QtcAtLeastMs: not Measure.Absent } => new QtcValue(window.QtcAtLeastMs, IsBound: true),
        _ => null,
    };

    /// <summary>The first, unless the second is higher.</summary>
    public static QtcValue? Higher(QtcValue? first, QtcValue? second) =>
        first is null || second?.Ms > first.Value.Ms ? second : first;

    public override string ToString() => IsBound ? $"at least {Ms} ms" : $"{Ms} ms";
}
