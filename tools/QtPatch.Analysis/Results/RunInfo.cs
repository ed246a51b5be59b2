using QtPatch.Ecg;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>What was measured, and how.</summary>
/// <param name="Name">The stem of the result files.</param>
internal sealed record RunInfo(
    string Name, IReadOnlyList<string> LeadNames, double DurationSeconds, EcgSettings Settings)
{
    /// <summary>The rate in which the annotation file counts time.</summary>
    public double AnnotationRateHz { get; init; } = 1000;

    /// <summary>
    /// Where the part that was measured begins. Results count their time from the start of the input.
    /// </summary>
    public long FromMs { get; init; }

    public long ToMs => FromMs + (long)Math.Round(DurationSeconds * 1000);

    /// <summary>The file that was analysed.</summary>
    public string? Input { get; init; }

    /// <summary>The clock at the start of the input.</summary>
    public DateTime? Start { get; init; }

    /// <summary>Names the method that took the firmware's place, if any.</summary>
    public string? OfflineMethod { get; init; }

    /// <summary>The samples are the waveform that the patch sends, and not its input.</summary>
    public bool AreSamplesFiltered { get; init; }

    /// <summary>A line for the head of the report.</summary>
    public string? Note { get; init; }

    public string? SubjectId { get; init; }

    public DateOnly? BirthDate { get; init; }

    /// <summary>One from outside the recording.</summary>
    public Baseline? Baseline { get; init; }

    public ReportInfo ToReportInfo() => new(Name, Settings, LeadNames)
    {
        Start = Start is DateTime start ? new DateTimeOffset(start.Ticks, TimeSpan.Zero) : null,
        HistoryStartMs = FromMs,
        HistoryEndMs = ToMs,
        OriginMs = 0,
        Input = Input,
        SubjectId = SubjectId,
        BirthDate = BirthDate,
        Baseline = Baseline,
        Method = OfflineMethod,
        Note = Note,
        AreStripsFiltered = AreSamplesFiltered,
    };
}
