using QtPatch.Ecg;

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
}
