using QtPatch.Client;

namespace QtPatch.Receiver;

/// <param name="Folder">For the database and the result files.</param>
internal sealed record ReceiverSetup(string Folder, IKeyedTransport Transport, PatchKey Key, IReceiverView View)
{
    public ICommand? AlertCommand { get; init; }

    /// <summary>Plays the WAV file that it gets as its input.</summary>
    public ICommand? Player { get; init; }

    /// <summary>It begins with a trial alert.</summary>
    public bool RaisesTrial { get; init; }
}
