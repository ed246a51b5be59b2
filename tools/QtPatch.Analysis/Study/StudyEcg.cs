using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Analysis.Study;

internal enum EcgState
{
    Measured,

    /// <summary>A reader's QT stands in place of the automatic one.</summary>
    Read,

    /// <summary>It has an estimate or a bound, but no QTc.</summary>
    Doubtful,
    Unmeasured,
}

/// <summary>A row of the sheet, and what was measured for it.</summary>
/// <param name="Automatic">As <c>analyze</c> gives it, for the whole file or for the stretch that was chosen.</param>
/// <param name="AutomaticRrMs">That with which QT is corrected.</param>
internal sealed record StudyEcg(SheetRow Row, Summary Automatic, int? AutomaticRrMs)
{
    public AveragedBeat? Beat { get; init; }

    /// <summary>Where the chosen stretch starts, if the row points into a long recording.</summary>
    public double? StartSeconds { get; init; }

    /// <summary>No stretch near its time was both quiet and steady.</summary>
    public bool IsUnsteady { get; init; }

    public QtcFormula Formula => Automatic.QtcFormula;

    public int? RrMs => Row.ReaderRrMs ?? AutomaticRrMs;

    public double? QtMs => Row.ReaderQtMs ?? Automatic.QtMs;

    /// <summary>A reader's QT without any RR gives none.</summary>
    public double? QtcMs => Row.ReaderQtMs is int qtMs
        ? Qtc.Correct(Formula, qtMs, RrMs ?? Measure.Absent).OrNull()
        : IsOverruledByBounds ? null : Automatic.QtcMs;

    public EcgState State => this switch
    {
        { QtcMs: not null, Row.ReaderQtMs: not null } => EcgState.Read,
        { QtcMs: not null } => EcgState.Measured,
        _ => GuessMs is null ? EcgState.Unmeasured : EcgState.Doubtful,
    };

    /// <summary>The best that the patch can say of QTc.</summary>
    public double? GuessMs => Automatic.QtcEstimateMs ?? Automatic.QtcMs ?? Automatic.QtcAtLeastMs;

    /// <summary>Why there is no QTc; empty if there is one.</summary>
    public string Reason => QtcMs is not null ? ""
        : Row.ReaderQtMs is not null ? "no-rr"
        : Automatic.UnmeasuredS.Keys.FirstOrDefault() ?? "too-short";

    /// <summary>The median of a minority of the windows says little of the whole.</summary>
    private bool IsOverruledByBounds =>
        Automatic.Statistics.Windows.BoundMs >= Automatic.Statistics.Windows.MeasuredMs;
}
