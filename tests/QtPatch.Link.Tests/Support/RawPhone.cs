namespace QtPatch.Link.Tests;

/// <summary>A connected phone with no client: it writes any bytes, and keeps all that it hears.</summary>
internal sealed class RawPhone
{
    private readonly VirtualBoard _board;
    private readonly FrameJoiner _frames = new();
    private byte _token;

    public RawPhone(VirtualBoard board, bool pairs = true)
    {
        _board = board;
        Phone = new VirtualPhone(board.Radio) { Passkey = pairs ? board.Radio.Passkey : null };
        Phone.Notified += (channel, value) => Notifications.Add((channel, value));
        Phone.Received += frame =>
        {
            _frames.Accept(frame);
            while (_frames.Next(out RecordType type) is { } body)
            {
                Records.Add((type, body));
            }
        };
        board.Complete(Phone.ConnectAsync(CancellationToken.None));
    }

    public VirtualPhone Phone { get; }

    public List<(RadioChannel Channel, byte[] Value)> Notifications { get; } = [];

    public List<(RecordType Type, byte[] Body)> Records { get; } = [];

    /// <summary>Returns the answers that follow within 0.4 s.</summary>
    public byte[][] Write(params byte[] command)
    {
        int before = Records.Count;
        _board.Complete(Phone.WriteAsync(command));
        _board.RunFor(TimeSpan.FromSeconds(0.4));
        return [.. Records.Skip(before).Where(r => r.Type == RecordType.Answer).Select(r => r.Body)];
    }

    public byte[][] Send(Opcode opcode, params byte[] arguments) => Write([1, ++_token, (byte)opcode, .. arguments]);
}
