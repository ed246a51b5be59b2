namespace QtPatch.Results;

/// <summary>A medicine that the wearer took, in their own words.</summary>
public sealed record Dose(long TimeMs, string Text)
{
    public const long BeforeMs = 30 * 60_000;

    /// <summary>Most drugs that prolong QT have had their greatest effect by then, when taken by mouth.</summary>
    public const long AfterMs = 6 * 3_600_000;

    public int? QtcBeforeMs(WindowLog windows) => WindowsBefore(windows).MedianQtcMs();

    public LoggedWindow? PeakAfter(WindowLog windows) => windows.Within(TimeMs, TimeMs + AfterMs).Peak();

    internal IEnumerable<LoggedWindow> WindowsBefore(WindowLog windows) => windows.Within(TimeMs - BeforeMs, TimeMs);
}

public sealed record DoseEffect(Dose Dose, int? QtcBeforeMs, LoggedWindow? Peak);
