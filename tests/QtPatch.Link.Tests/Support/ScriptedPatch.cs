namespace QtPatch.Link.Tests;

/// <summary>
/// A transport whose patch is the test: it says yes to every command, and sends whatever it is given.
/// </summary>
internal sealed class ScriptedPatch : IPatchTransport
{
    public const int RecordingId = 0x11223344;

    private readonly FrameWriter _frames = new();

    public event Action<byte[]> Received;

    public event Action Disconnected;

    public List<byte[]> Commands { get; } = [];

    public Task ConnectAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task WriteAsync(byte[] command)
    {
        Commands.Add(command);
        byte[] result = new byte[Command.MaxAnswerBytes - Command.ResultAt];
        Bytes.Put32(result, 0, RecordingId);
        Send(RecordType.Answer, [command[Command.TokenAt], 0, .. result]);
        if ((Opcode)command[Command.OpcodeAt] == Opcode.SetTime)
        {
            byte[] status = new byte[StatusRecord.Size];
            new StatusRecord { RecordingId = RecordingId }.Write(status, 0);
            Send(RecordType.Status, status);
        }

        return Task.CompletedTask;
    }

    public Task DisconnectAsync()
    {
        Disconnected?.Invoke();
        return Task.CompletedTask;
    }

    public static byte[] BeatsRecord(int firstSequence, int count, int entryBytes = BeatCodec.Size)
    {
        byte[] body = new byte[EntryRun.EntriesAt + (count * entryBytes)];
        EntryRun.WriteStart(body, 0, Series.Beats, RecordingId, firstSequence);
        body[EntryRun.EntryBytesAt] = (byte)entryBytes;
        for (int i = 0; i < count; i++)
        {
            BeatCodec.Write(body, EntryRun.EntriesAt + (i * entryBytes), new Beat { RrMs = 800 + firstSequence + i });
        }

        return body;
    }

    public void Send(RecordType type, byte[] body)
    {
        _frames.Add(type, body, body.Length);
        byte[] frame = new byte[Frame.MaxBytes];
        int length = _frames.Peek(frame, _frames.QueuedBytes);
        _frames.MarkSent(_frames.QueuedBytes);
        SendFrame(frame[..length]);
    }

    public void SendFrame(byte[] frame) => Received?.Invoke(frame);
}
