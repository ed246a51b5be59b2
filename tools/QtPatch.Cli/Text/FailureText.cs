using QtPatch.Records;

namespace QtPatch.Cli;

/// <summary>The one line that the user gets for a failure of any kind.</summary>
internal static class FailureText
{
    private const string TraceVariable = "QTPATCH_TRACE";

    public static string Of(Exception failure)
    {
        if (failure is AggregateException { InnerException: { } first })
        {
            return Of(first);
        }

        string message = failure.Message.ReplaceLineEndings(" ");
        if (failure is CommandException or RecordException or IOException or UnauthorizedAccessException)
        {
            return $"qtpatch: {message}";
        }

        return string.IsNullOrEmpty(Environment.GetEnvironmentVariable(TraceVariable))
            ? $"qtpatch: internal error: {message} Please report it; {TraceVariable}=1 shows where it arose."
            : $"qtpatch: internal error: {failure}";
    }
}
