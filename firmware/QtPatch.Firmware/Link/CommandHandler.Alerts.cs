using QtPatch.Protocol;

namespace QtPatch.Firmware;

// The commands for the stored ECGs and the patch's own warning.
internal sealed partial class CommandHandler
{
    private CommandError SendEcg()
    {
        CommandError error = _records.Ecg.Start(_command, _frames.Queue, ResultAt);
        _resultBytes = error == CommandError.None ? EcgPart.BytesAt : 0;
        return error;
    }

    private CommandError ReleaseEcg(int number)
    {
        if (!NamesThisRecording())
        {
            return CommandError.WrongRecording;
        }

        _records.Ecg.Release(number);
        _records.IsStatusDue = true;
        return CommandError.None;
    }

    private CommandError Quiet()
    {
        _recording.Quiet(_sampler.TimeMs);
        return CommandError.None;
    }
}
