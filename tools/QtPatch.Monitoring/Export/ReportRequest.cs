using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>What a report needs besides the history.</summary>
internal sealed record ReportRequest(IReadOnlyList<string> LeadNames, Timeline Timeline)
{
    /// <summary>By default, it has everything.</summary>
    public long FromMs { get; init; }

    /// <summary>Says so when the data is not a wearer's.</summary>
    public string? Origin { get; init; }

    /// <summary>Gets each window of the report and then each beat, so that a long history is read only once.</summary>
    public IResultListener? Listener { get; init; }
}
