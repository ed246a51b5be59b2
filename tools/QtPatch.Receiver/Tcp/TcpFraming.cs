namespace QtPatch.Receiver;

/// <summary>
/// The keyed link on a TCP stream: each write and each notification is a length byte and then itself.
/// </summary>
internal static class TcpFraming
{
    /// <summary>An empty packet, by which the patch says that it has taken the connection.</summary>
    public static byte[] Welcome => Wrap([]);

    public static byte[] Wrap(byte[] packet) => [checked((byte)packet.Length), .. packet];

    /// <summary>Takes the first packet out of the bytes that have arrived; null if it is not yet whole.</summary>
    public static byte[]? TakePacket(List<byte> arrived)
    {
        if (arrived.Count == 0 || arrived.Count <= arrived[0])
        {
            return null;
        }

        byte[] packet = [.. arrived.GetRange(1, arrived[0])];
        arrived.RemoveRange(0, 1 + packet.Length);
        return packet;
    }
}
