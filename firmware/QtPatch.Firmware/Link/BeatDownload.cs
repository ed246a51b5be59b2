using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Answers the two commands that read an averaged beat. It keeps no state, so a phone may stop anywhere.
/// </summary>
internal static class BeatDownload
{
    private const int Arguments = Command.ArgumentsAt;

    public static CommandError Answer(AveragedBeat beat, byte[] command, byte[] result, int at, out int resultBytes)
    {
        resultBytes = 0;
        bool wantsSamples = (Opcode)command[Command.OpcodeAt] == Opcode.ReadBeatSamples;
        int lead = wantsSamples ? command[Arguments + 1] : 0;
        int first = wantsSamples ? Bytes.Get16(command, Arguments + 2) : 0;
        int count = beat.Length - first;
        if (count <= 0 || lead >= beat.Microvolts.Length)
        {
            return CommandError.NotAvailable;
        }

        if (wantsSamples)
        {
            count = count < AveragedBeatCodec.SamplesPerAnswer ? count : AveragedBeatCodec.SamplesPerAnswer;
            Bytes.Put48(result, at, beat.TimeMs);
            AveragedBeatCodec.WriteSamples(
                result, at + AveragedBeatCodec.TimeBytes, beat.Microvolts[lead], first, count);
            resultBytes = AveragedBeatCodec.TimeBytes + (2 * count);
        }
        else
        {
            AveragedBeatCodec.WriteHeader(result, at, beat);
            resultBytes = AveragedBeatCodec.HeaderBytes;
        }

        return CommandError.None;
    }
}
