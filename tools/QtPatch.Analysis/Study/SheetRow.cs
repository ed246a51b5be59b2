using QtPatch.Ecg;
using QtPatch.Records;

namespace QtPatch.Analysis.Study;

/// <summary>One ECG of a study, as its sheet gives it.</summary>
/// <param name="File">As it was typed, with forward slashes.</param>
/// <param name="Hours">Null for a baseline.</param>
internal sealed record SheetRow(int Line, string File, string Subject, string Treatment, double? Hours)
{
    public Sex? Sex { get; init; }

    /// <summary>A time within a long recording.</summary>
    public Moment? At { get; init; }

    public int? ReaderQtMs { get; init; }

    public int? ReaderRrMs { get; init; }
}

internal sealed record BadRow(int Line, string Cause);
