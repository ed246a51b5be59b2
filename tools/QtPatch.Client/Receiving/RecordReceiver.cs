using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// Turns records into data. Entries are taken only in sequence, so each is taken once and in order. A record that is
/// malformed, or of an unknown type or series, is skipped.
/// </summary>
internal sealed class RecordReceiver(Progress progress, BatchKeeper keeper, EcgReceiver ecgs, Action<object> announce)
{
    private long _taken;
    private long _takenAtLastStatus;
    private bool _wasBehind;

    public EcgReceiver Ecgs => ecgs;

    public byte[] EncodePosition() => progress.EncodePosition();

    /// <summary>Takes the result of setting the time. True if it shows a new recording.</summary>
    public bool Synchronize(byte[] result, DateTimeOffset utc, TimeSpan roundTrip)
    {
        int recordingId = Bytes.Get32(result, 0);
        (long lastDeviceMs, long deviceMs) = (progress.DeviceMs, Bytes.Get48(result, Command.PositionBytes));
        progress.DeviceMs = deviceMs;
        var anchor = new ClockMap.Anchor(deviceMs, utc.ToUnixTimeMilliseconds(), (int)roundTrip.TotalMilliseconds);
        if (progress.HasRecording && recordingId == progress.RecordingId)
        {
            progress.Clock.Add(anchor);
            return false;
        }

        if (progress.HasRecording)
        {
            announce(new Restart((uint)progress.RecordingId, (uint)recordingId));
        }

        progress.StartAt(result);
        progress.Clock.Restart(anchor, lastDeviceMs);
        return true;
    }

    public Remedy Take(RecordType type, byte[] body) => type switch
    {
        RecordType.Status when body.Length >= StatusRecord.MinSize => TakeStatus(body),
        RecordType.Entries when IsOurs(body) && HoldsEntries(body) => TakeEntries(body),
        RecordType.LiveEntry when IsOurs(body) && HoldsEntries(body) => TakeLive(body),
        RecordType.Loss when IsOurs(body) && body.Length >= EntryRun.LossBytes => TakeLoss(body),
        RecordType.EcgPart when body.Length > EcgPart.BytesAt => Ecgs.TakePart(body),
        RecordType.Waveform => TakeWaveform(body),
        _ => Remedy.None,
    };

    private static bool HoldsEntries(byte[] body) =>
        body[EntryRun.EntryBytesAt] >= EntryRun.MinEntryBytesOf((Series)body[0])
        && (body.Length - EntryRun.EntriesAt) % body[EntryRun.EntryBytesAt] == 0;

    private bool IsOurs(byte[] body) =>
        body.Length > EntryRun.EntriesAt
        && body[0] < EntryRun.SeriesCount
        && Bytes.Get32(body, EntryRun.RecordingAt) == progress.RecordingId;

    private Remedy TakeStatus(byte[] body)
    {
        var status = new StatusRecord();
        status.Read(body);
        if (status.RecordingId != progress.RecordingId)
        {
            return Remedy.Synchronize;
        }

        progress.DeviceMs = status.TimeMs;
        progress.LongestSilenceSeconds = status.LongestSilenceSeconds < 0 ? null : status.LongestSilenceSeconds;
        int WaitingIn(Series series) => Math.Max(0, status.NextSequences[(int)series] - progress.Next[(int)series]);
        int waiting = WaitingIn(Series.Beats) + WaitingIn(Series.Windows) + WaitingIn(Series.Events);
        announce(PatchStatus.From(status, progress.Clock.ToUtc(status.TimeMs), waiting));

        // Events are sent ahead of the status. The other series should at least have moved since the last one.
        bool hasStalled = _wasBehind && _taken == _takenAtLastStatus && !keeper.IsFull;
        (_wasBehind, _takenAtLastStatus) = (waiting > 0, _taken);
        return hasStalled || WaitingIn(Series.Events) > 0 ? Remedy.Resume : Ecgs.Follow(status.WaitingEcgs);
    }

    private Remedy TakeEntries(byte[] body)
    {
        var series = (Series)body[0];
        int alreadyTaken = progress.Next[body[0]] - Bytes.Get32(body, EntryRun.SequenceAt);
        if (keeper.IsFull && series != Series.Events)
        {
            return Remedy.None;
        }

        if (alreadyTaken < 0)
        {
            return Remedy.Resume;
        }

        int entryBytes = body[EntryRun.EntryBytesAt];
        for (int i = alreadyTaken; i < (body.Length - EntryRun.EntriesAt) / entryBytes; i++)
        {
            _taken++;
            int at = EntryRun.EntriesAt + (i * entryBytes);
            byte[] bytes = body[at..(at + entryBytes)];
            object? entry = EntryDecoder.Decode(progress, series, progress.Next[body[0]]++, bytes);
            keeper.Add(entry);
            if (entry is AlertEvent or SymptomEvent or NoticeEvent)
            {
                announce(entry);
            }
        }

        return Remedy.None;
    }

    private Remedy TakeLive(byte[] body)
    {
        if ((Series)body[0] != Series.Events)
        {
            int sequence = Bytes.Get32(body, EntryRun.SequenceAt);
            announce(EntryDecoder.Decode(progress, (Series)body[0], sequence, body[EntryRun.EntriesAt..])!);
        }

        return Remedy.None;
    }

    private Remedy TakeLoss(byte[] body)
    {
        int next = progress.Next[body[0]];
        int alreadyTaken = next - Bytes.Get32(body, EntryRun.SequenceAt);
        int count = Bytes.Get32(body, EntryRun.LostCountAt);
        if (alreadyTaken >= 0 && count > alreadyTaken)
        {
            _taken++;
            progress.Next[body[0]] += count - alreadyTaken;
            keeper.Add(new Loss((uint)progress.RecordingId, (Series)body[0], (uint)next, count - alreadyTaken));
        }

        return alreadyTaken < 0 && !keeper.IsFull ? Remedy.Resume : Remedy.None;
    }

    private Remedy TakeWaveform(byte[] body)
    {
        if (WaveformCodec.ReadMicrovolts(body) is { } microvolts
            && Bytes.Get16(body, WaveformCodec.PeriodAt) * SettingsCodec.PeriodStepNs is > 0 and var periodNs)
        {
            long index = Bytes.GetNear(body, WaveformCodec.IndexAt, (long)(progress.DeviceMs * 1e6 / periodNs));
            announce(new Waveform(body[WaveformCodec.LeadAt], index, periodNs, microvolts));
        }

        return Remedy.None;
    }
}
