using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>The patch refused a command. Only a failed erase has changed anything.</summary>
public sealed class PatchException(CommandError error) : Exception(Describe(error))
{
    public CommandError Error { get; } = error;

    private static string Describe(CommandError error) => error switch
    {
        CommandError.UnsupportedVersion => "The patch speaks another version of the protocol.",
        CommandError.UnknownCommand => "The patch's firmware does not know this command.",
        CommandError.InvalidValue => "The patch does not accept this value.",
        CommandError.WrongRecording => "The patch has restarted or been erased in the meantime.",
        CommandError.NotAvailable => "The patch does not have this yet.",
        CommandError.StorageFailed => "The patch could not write to its flash.",
        CommandError.NeedsKey => "The patch takes this command only from a phone that has its key.",
        _ => $"The patch refused the command ({error}).",
    };
}
