using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Client;

// These take many commands each, and throw what a command throws.
public sealed partial class PatchClient
{
    private static readonly TimeSpan BeatTimeLimit = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan BusyDelay = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// The latest window's averaged beat, with what marks it has; null if there is none. Takes a few seconds.
    /// </summary>
    public Task<AveragedBeat?> ReadAveragedBeatAsync() => ReadBeatAsync(Command.LatestBeat);

    /// <summary>The averaged beat that goes with a learnt baseline; null if there is none.</summary>
    public Task<AveragedBeat?> ReadBaselineBeatAsync() => ReadBeatAsync(Command.BaselineBeat);

    /// <summary>
    /// The trend in the patch's flash, oldest first: a week or more, across restarts, up to the last full half hour.
    /// Each half hour read costs the patch a few samples, so ask when there is a gap to fill.
    /// </summary>
    public async Task<IReadOnlyList<TrendPoint>> ReadTrendAsync() =>
        [.. (await ReadTrendWithEstimatesAsync()).Where(point => point.QtcMs != Measure.Absent)];

    /// <summary>The same, with the points that have an estimate and no QTc.</summary>
    public async Task<IReadOnlyList<TrendPoint>> ReadTrendWithEstimatesAsync()
    {
        List<TrendPoint> points = [];
        int next = 0;
        while (await TrySendAsync(Opcode.ReadTrend, Encode32(next), 4 + TrendBlock.MinSize) is { } result
            && Bytes.Get32(result, 0) >= next)
        {
            next = Bytes.Get32(result, 0) + 1;
            points.AddRange(ReadPoints(result[4..]));
        }

        return points;
    }

    private IEnumerable<TrendPoint> ReadPoints(byte[] block)
    {
        int recordingId = Bytes.Get32(block, TrendBlock.RecordingAt);
        long startUtcMs = Bytes.Get48(block, TrendBlock.StartUtcAt);
        for (int i = 0; i < TrendBlock.PointCount; i++)
        {
            int at = TrendBlock.PointsAt + (i * TrendBlock.PointBytes);
            int offsetMs = i * TrendBlock.PointMs;
            long startMs = Bytes.Get48(block, TrendBlock.StartAt) + offsetMs;
            (int qtcMs, int rrMs) = (Bytes.GetMeasure(block, at), Bytes.GetMeasure(block, at + 2));
            if (rrMs != Measure.Absent)
            {
                long stampedUtcMs = startUtcMs == 0 ? 0 : startUtcMs + offsetMs;
                DateTimeOffset? utc = _progress.ToUtc(recordingId, startMs, stampedUtcMs);
                yield return WithRange(new TrendPoint((uint)recordingId, startMs, utc, qtcMs, rrMs), block, i);
            }
        }
    }

    private static TrendPoint WithRange(TrendPoint point, byte[] block, int index)
    {
        int at = TrendBlock.RangesAt + (index * TrendBlock.RangeBytes);
        return block.Length < TrendBlock.Size ? point : point with
        {
            QtcEstimateMs = Bytes.GetMeasure(block, at),
            QtcLowMs = Bytes.GetMeasure(block, at + 2),
            QtcHighMs = Bytes.GetMeasure(block, at + 4),
            MayBeLong = (block[at + 6] & TrendBlock.MayBeLongFlag) != 0,
        };
    }

    private async Task<AveragedBeat?> ReadBeatAsync(byte which)
    {
        long startedAt = _queue.Time.GetTimestamp();
        while (_queue.Time.GetElapsedTime(startedAt) < BeatTimeLimit)
        {
            try
            {
                if (await TrySendAsync(Opcode.ReadBeat, [which], AveragedBeatCodec.HeaderBytes) is not { } header)
                {
                    return null;
                }

                var beat = new AveragedBeat(EcgSettings.MaxLeadCount);
                AveragedBeatCodec.ReadHeader(header, 0, beat);
                if (await ReadSamplesAsync(which, beat))
                {
                    return beat;
                }
            }
            catch (PatchException refusal) when (refusal.Error == CommandError.Busy)
            {
                await Task.Delay(BusyDelay, _queue.Time);
            }
        }

        throw new TimeoutException("The link is too slow to read an averaged beat before the next one replaces it.");
    }

    /// <summary>False if another beat took this one's place on the way.</summary>
    private async Task<bool> ReadSamplesAsync(byte which, AveragedBeat beat)
    {
        for (byte lead = 0; lead < beat.Microvolts.Length; lead++)
        {
            int length = (beat.LeadMask & (1 << lead)) == 0 ? 0 : beat.Length;
            for (int first = 0; first < length;)
            {
                byte[]? result = await TrySendAsync(
                    Opcode.ReadBeatSamples, [which, lead, .. Encode16(first)], AveragedBeatCodec.TimeBytes + 2);
                if (result is null || Bytes.Get48(result, 0) != beat.TimeMs)
                {
                    return false;
                }

                int count = Math.Min(length - first, (result.Length - AveragedBeatCodec.TimeBytes) / 2);
                AveragedBeatCodec.ReadSamples(result, AveragedBeatCodec.TimeBytes, beat.Microvolts[lead], first, count);
                first += count;
            }
        }

        return true;
    }

    private async Task<byte[]?> TrySendAsync(Opcode opcode, byte[] arguments, int resultBytes)
    {
        try
        {
            return await SendAsync(opcode, arguments, resultBytes);
        }
        catch (PatchException refusal) when (refusal.Error == CommandError.NotAvailable)
        {
            return null;
        }
    }
}
