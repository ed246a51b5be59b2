using System.Text.RegularExpressions;

namespace QtPatch.Link.Tests;

/// <summary>
/// The page's bytes are version 1 of the protocol. If one of these fails, released clients would too.
/// </summary>
public class ProtocolPageTests
{
    private static readonly Dictionary<string, byte[]> Examples = DocExamples.In("protocol.md");

    [Fact]
    public void The_patch_encodes_each_record_as_shown()
    {
        var beat = Marked(new Beat { TimeMs = 60_000, RrMs = 800, QtcMs = 418 });
        var refused = new Beat { TimeMs = 60_520, RrMs = 520, Status = QtStatus.Ectopic, Notes = QtNotes.WideQrs };
        var window = Marked(new QtWindow
        {
            StartMs = 45_000,
            DurationMs = 15_000,
            RrMs = 800,
            QtcMs = 418,
            QtcEstimateMs = 418,
            QtcLowMs = 397,
            QtcHighMs = 441,
            SmoothedRrMs = 802,
            QtcRiseMs = -3,
            NoiseMicrovolts = 12,
            BeatCount = 19,
            AveragedBeatCount = 18,
            Level = QtcLevel.Normal,
        });
        var alert = new PatchEvent
        {
            RecordingId = ScriptedPatch.RecordingId,
            TimeMs = 600_000,
            UtcMs = 1_767_255_000_000,
            Kind = EventKind.AlertStarted,
            Subject = (int)Alerts.LongQtc,
            ActiveAlerts = Alerts.LongQtc,
            Value = 512,
            BaselineQtcMs = 421,
        };
        var status = new StatusRecord
        {
            RecordingId = ScriptedPatch.RecordingId,
            TimeMs = 61_000,
            NextSequences = { [0] = 74, [1] = 4 },
            LostSamples = 14,
            State = PatchState.Measuring,
            LeadsOffMask = 2,
            Signal = QtStatus.Measured,
            BatteryPercent = 85,
            ResetCause = ResetCause.PowerOn,
        };
        (byte[] waveform, int steps, int index) = (new byte[17], 0, 2);
        WaveformCodec.WriteHeader(waveform, 0, 0, 10_000_000, 6000);
        int moreAt = WaveformCodec.WriteFirst(waveform, 0, 100, ref steps);
        WaveformCodec.WriteMore(waveform, moreAt, [100, 0, 112, 0, 92, 0, 1200, 0], ref index, 3, ref steps);
        var average = Marked(
            new AveragedBeat(2) { TimeMs = 60_000, Length = 200, LeadMask = 3, RrMs = 800, OnsetMs = 260 });

        AssertShown("status", Record(RecordType.Status, Encode(StatusRecord.Size, status.Write)));
        AssertShown("beats", Entries(
            Series.Beats,
            72,
            Encode(BeatCodec.Size, (bytes, at) => BeatCodec.Write(bytes, at, beat)),
            Encode(BeatCodec.Size, (bytes, at) => BeatCodec.Write(bytes, at, refused))));
        AssertShown("window", Entries(
            Series.Windows, 3, Encode(WindowCodec.Size, (bytes, at) => WindowCodec.Write(bytes, at, window))));
        AssertShown("event", Entries(Series.Events, 0, Encode(PatchEvent.Size, alert.Write)));
        AssertShown("waveform", Record(RecordType.Waveform, waveform));
        AssertShown("settings", SettingsCodec.Encode(new PatchSettings()));
        AssertShown("averaged-beat", Encode(
            AveragedBeatCodec.HeaderBytes, (bytes, at) => AveragedBeatCodec.WriteHeader(bytes, at, average)));
    }

    [Fact]
    public void Records_are_cut_into_the_frames_shown()
    {
        var writer = new FrameWriter();
        writer.Add(RecordType.Waveform, Examples["waveform"][2..], Examples["waveform"][1]);
        writer.Add(RecordType.Answer, [3, 0], 2);
        byte[] frame = new byte[20];
        foreach (string name in new[] { "frame-1", "frame-2" })
        {
            int length = writer.Peek(frame, Math.Min(17, writer.QueuedBytes));
            writer.MarkSent(length - Frame.HeaderBytes);
            AssertShown(name, frame[..length]);
        }
    }

    [Fact]
    public void A_record_that_spans_three_frames_has_the_carries_shown()
    {
        var writer = new FrameWriter();
        writer.Add(RecordType.Waveform, Examples["waveform"][2..], Examples["waveform"][1]);
        byte[] frame = new byte[20];
        foreach ((string name, int count) in new[] { ("cut-1", 1), ("cut-2", 10), ("cut-3", 8) })
        {
            int length = writer.Peek(frame, count);
            writer.MarkSent(count);
            AssertShown(name, frame[..length]);
        }
    }

    [Fact]
    public async Task The_client_sends_the_commands_shown_and_reads_the_loss()
    {
        var patch = new ScriptedPatch();
        List<Loss> losses = [];
        await using var client = new PatchClient(
            patch, batch => Task.FromResult(losses = [.. batch.Losses]), null, new VirtualTime(new VirtualClock()));

        await client.ConnectAsync();
        patch.Send((RecordType)Examples["loss"][0], Examples["loss"][2..]);
        await client.FlushAsync();

        Assert.Equal([new Loss(ScriptedPatch.RecordingId, Series.Beats, 0, 72)], losses);
        AssertShown("set-time", patch.Commands[0]);
        AssertShown("resume", patch.Commands[1]);
        AssertShown("acknowledge", patch.Commands[2]);
    }

    [Fact]
    public void The_patch_gives_the_answers_shown()
    {
        Rig rig = new();
        var phone = new RawPhone(rig.Board);

        AssertShown("written", Record(RecordType.Answer, Assert.Single(phone.Write(Examples["write-settings"]))));
        AssertShown("refused", Record(RecordType.Answer, Assert.Single(phone.Write(Examples["bad-baseline"]))));

        EcgSettings stored = new StoredPatch(rig.Board.Flash).Settings.Current.Ecg;
        Assert.Equal((Sex.Female, 480), (stored.Sex, stored.AlertQtcMs));
    }

    [Fact]
    public void The_page_has_the_uuids_and_the_number_and_range_of_each_setting()
    {
        string page = DocExamples.Read("docs/protocol.md");

        Assert.All(
            [PatchService.ServiceUuid, PatchService.VersionUuid, PatchService.RecordsUuid, PatchService.CommandsUuid],
            uuid => Assert.Contains(uuid, page, StringComparison.Ordinal));
        Assert.All(Enum.GetValues<SettingKey>(), key => Assert.Matches(
            new Regex($@"\n\| {(int)key} \|[^|]+\| {SettingRules.Min(key)} to {SettingRules.Max(key)} \|"), page));
    }

    private static void AssertShown(string name, byte[] bytes) =>
        Assert.Equal($"{name}: {Convert.ToHexString(Examples[name])}", $"{name}: {Convert.ToHexString(bytes)}");

    private static T Marked<T>(T result)
        where T : Intervals
    {
        (result.QrMs, result.QrsMs, result.QtPeakMs, result.QtMs) = (40, 92, 310, 388);
        return result;
    }

    private static byte[] Encode(int size, Action<byte[], int> write)
    {
        byte[] bytes = new byte[size];
        write(bytes, 0);
        return bytes;
    }

    private static byte[] Record(RecordType type, byte[] body) => [(byte)type, (byte)body.Length, .. body];

    private static byte[] Entries(Series series, int sequence, params byte[][] entries)
    {
        byte[] start = Encode(
            EntryRun.EntryBytesAt,
            (bytes, at) => EntryRun.WriteStart(bytes, at, series, ScriptedPatch.RecordingId, sequence));
        return Record(RecordType.Entries, [.. start, (byte)entries[0].Length, .. entries.SelectMany(entry => entry)]);
    }
}
