namespace QtPatch.Cli;

/// <summary>Ends a command, or its work on one input, with a line for the user.</summary>
internal sealed class CommandException(string message, int status = ExitStatus.Failed) : Exception(message)
{
    public int Status { get; } = status;
}
