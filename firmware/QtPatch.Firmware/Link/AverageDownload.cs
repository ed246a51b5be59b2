using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Answers the two commands that read an averaged beat. Reading the latest beat's header takes a copy of it, so that a
/// slow phone gets that beat whole while new windows come.
/// </summary>
internal sealed class AverageDownload
{
    private const int Arguments = Command.ArgumentsAt;

    // For a phone that asks for samples alone, the copy must not stand for ever.
    private const int CopyLifeMs = 120_000;

    private readonly AveragedBeat _latest = new(EcgSettings.MaxLeadCount);
    private readonly AveragedBeat _copy = new(EcgSettings.MaxLeadCount);
    private readonly IPacer _pacer;
    private int _leadCount;

    public AverageDownload(IPacer pacer) => _pacer = pacer;

    public void SetLatest(AveragedBeat average)
    {
        _latest.CopyFrom(average);
        _leadCount = average.Microvolts.Length;
    }

    public void Clear() => _latest.Length = _copy.Length = 0;

    /// <summary>Writes the result at an index, and gives its length.</summary>
    public CommandError Answer(byte[] command, AveragedBeat baseline, byte[] result, int at, out int resultBytes)
    {
        resultBytes = 0;
        bool wantsSamples = (Opcode)command[Command.OpcodeAt] == Opcode.ReadBeatSamples;
        int which = command[Arguments];
        if (which > Command.BaselineBeat)
        {
            return CommandError.InvalidValue;
        }

        AveragedBeat beat = which == Command.LatestBeat ? TakeCopy(isNewDownload: !wantsSamples) : baseline;
        int leadCount = which == Command.LatestBeat ? _leadCount : baseline.Microvolts.Length;
        int lead = wantsSamples ? command[Arguments + 1] : 0;
        int first = wantsSamples ? Bytes.Get16(command, Arguments + 2) : 0;
        int count = beat.Length - first;
        if (count <= 0 || lead >= leadCount)
        {
            return CommandError.NotAvailable;
        }

        if (wantsSamples)
        {
            count = count < AveragedBeatCodec.SamplesPerAnswer ? count : AveragedBeatCodec.SamplesPerAnswer;
            Bytes.Put48(result, at, beat.TimeMs);
            AveragedBeatCodec.WriteSamples(
                result, at + AveragedBeatCodec.TimeBytes, beat.Microvolts[lead], first, count, _pacer);
            resultBytes = AveragedBeatCodec.TimeBytes + (2 * count);
        }
        else
        {
            AveragedBeatCodec.WriteHeader(result, at, beat);
            resultBytes = AveragedBeatCodec.HeaderBytes;
        }

        return CommandError.None;
    }

    private AveragedBeat TakeCopy(bool isNewDownload)
    {
        if (isNewDownload || _copy.Length == 0 || _latest.TimeMs - _copy.TimeMs > CopyLifeMs)
        {
            _copy.CopyFrom(_latest);
            _pacer.Pace();
        }

        return _copy;
    }
}
