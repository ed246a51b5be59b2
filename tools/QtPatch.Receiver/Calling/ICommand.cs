namespace QtPatch.Receiver;

/// <summary>A program of the user's choice: the one that calls for help, or the one that plays a sound.</summary>
internal interface ICommand
{
    /// <summary>Gives null if it succeeded, and else what went wrong. When it is cancelled, it is killed.</summary>
    Task<string?> RunAsync(IReadOnlyDictionary<string, string> variables, byte[] input, CancellationToken cancellation);
}
