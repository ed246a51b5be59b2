using Microsoft.AspNetCore.Components;
using QtPatch.Monitoring;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>A part of the screen that shows the session. The shell redraws it a few times a second.</summary>
public abstract class SessionPart : ComponentBase
{
    [CascadingParameter]
    private protected PatchSession Session { get; set; } = null!;

    private protected bool IsBusy { get; private set; }

    /// <summary>What came of the last thing that the user asked for.</summary>
    private protected string? Outcome { get; set; }

    private protected string OutcomeStyle { get; private set; } = "muted";

    private protected static MarkupString Show(Markup? drawing) => new(drawing?.ToString() ?? "");

    private protected void Refuse(string reason) => (Outcome, OutcomeStyle) = (reason, "problem");

    private protected async Task RunAsync(Func<Task> work, string? success = null)
    {
        (IsBusy, Outcome) = (true, null);
        string? failure = await Failures.AttemptAsync(work);
        (IsBusy, Outcome, OutcomeStyle) = (false, failure ?? success, failure is null ? "muted" : "problem");
    }
}
