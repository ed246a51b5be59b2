using System.Globalization;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>Whose recording it is, and how it was measured.</summary>
public sealed record ReportInfo(string Name, EcgSettings Settings, IReadOnlyList<string> LeadNames)
{
    /// <summary>The clock at time 0. Without it the report gives elapsed time.</summary>
    public DateTimeOffset? Start { get; init; }

    /// <summary>The zone in which clock times are given. Without it the report names none.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <inheritdoc cref="StatisticsBuilder.HistoryStartMs"/>
    public long? HistoryStartMs { get; init; }

    /// <inheritdoc cref="StatisticsBuilder.HistoryEndMs"/>
    public long? HistoryEndMs { get; init; }

    /// <inheritdoc cref="StatisticsBuilder.PeriodStartMs"/>
    public long PeriodStartMs { get; init; } = long.MinValue;

    /// <inheritdoc cref="Summary.OriginMs"/>
    public long? OriginMs { get; init; }

    public IReadOnlyList<SettingsChange> SettingsChanges { get; init; } = [];

    /// <summary>One that is known before the first result.</summary>
    public Baseline? Baseline { get; init; }

    /// <summary>The file that was analysed.</summary>
    public string? Input { get; init; }

    /// <summary>Otherwise the name is only that of a recording.</summary>
    public bool IsNameOfWearer { get; init; }

    /// <summary>The number by which a hospital or a study knows the wearer.</summary>
    public string? SubjectId { get; init; }

    public DateOnly? BirthDate { get; init; }

    /// <summary>Where the date is not known, it leaves room to write it in.</summary>
    public string BirthLine =>
        (SubjectId is null ? "" : $"Subject {SubjectId} · ")
        + $"Date of birth: {BirthDate?.ToString("d MMM yyyy", CultureInfo.InvariantCulture) ?? "____________"}";

    public string? Note { get; init; }

    /// <summary>Names an offline method that took the place of the firmware's T-end method.</summary>
    public string? Method { get; init; }

    /// <summary>The strips are the patch's filtered trace, and not the samples that it was given.</summary>
    public bool AreStripsFiltered { get; init; }

    public Timeline Timeline => new(Start, Zone);

    public StatisticsBuilder NewStatistics() => new(Settings)
    {
        HistoryStartMs = HistoryStartMs,
        HistoryEndMs = HistoryEndMs,
        PeriodStartMs = PeriodStartMs,
        SettingsChanges = SettingsChanges,
        Baseline = Baseline,
    };

    public Summary SummaryOf(Statistics statistics)
    {
        long originMs = OriginMs ?? statistics.Period.FromMs;
        return new Summary(statistics, Name, LeadNames, Method)
        {
            Input = Input,
            Subject = SubjectId,
            OriginMs = originMs,
            Start = Start is null ? null : Timeline.Iso(originMs),
        };
    }
}
