namespace QtPatch.Cli;

internal static class ExitStatus
{
    /// <summary>Also when nothing was measurable.</summary>
    public const int Done = 0;

    public const int Failed = 1;

    public const int BadUsage = 2;

    public const int Interrupted = 130;
}
