using System.Reflection;

namespace QtPatch.Link.Tests;

public class PacketCipherTests
{
    private static readonly byte[] Text = [.. "fifteen letters"u8];

    private readonly KeyedSession _patch = NewSession();
    private readonly KeyedSession _phone = NewSession();

    [Fact]
    public void Up_to_127_packets_in_a_row_may_be_lost_wherever_the_number_wraps()
    {
        for (int lost = 0; lost <= 127; lost++)
        {
            byte[][] packets = [.. Enumerable.Range(0, lost + 1).Select(_ => Seal(_patch.Frames))];

            Assert.Equal(Text, Open(_phone.Frames, packets[^1]));
        }
    }

    [Fact]
    public void A_packet_with_any_bit_changed_or_of_any_other_length_is_refused_and_the_true_one_still_opens()
    {
        byte[] packet = Seal(_patch.Frames);
        Assert.Equal(20, packet.Length);

        for (int bit = 0; bit < 8 * packet.Length; bit++)
        {
            byte[] changed = [.. packet];
            changed[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Null(Open(_phone.Frames, changed));
        }

        byte[] padded = [.. packet, .. new byte[500]];
        Assert.All(
            Enumerable.Range(0, padded.Length).Except([packet.Length]),
            length => Assert.Null(Open(_phone.Frames, padded[..length])));
        Assert.Equal(Text, Open(_phone.Frames, packet));
    }

    [Fact]
    public void A_packet_opens_neither_twice_nor_late_nor_in_the_other_direction()
    {
        byte[] first = Seal(_phone.Commands);
        byte[] second = Seal(_phone.Commands);

        Assert.Null(Open(_phone.Frames, first));
        Assert.Equal(Text, Open(_patch.Commands, second));
        Assert.Null(Open(_patch.Commands, second));
        Assert.Null(Open(_patch.Commands, first));
    }

    [Fact]
    public void The_same_text_never_looks_the_same_also_when_the_number_on_the_air_comes_round() => Assert.Distinct(
        Enumerable.Range(0, 1000).Select(_ => Convert.ToHexString(Seal(_patch.Frames)[1..16])));

    [Fact]
    public void Nothing_is_sealed_once_the_numbers_have_run_out()
    {
        FieldInfo number = typeof(PacketCipher).GetField("_nextNumber", BindingFlags.Instance | BindingFlags.NonPublic);
        number.SetValue(_patch.Frames, int.MaxValue);
        number.SetValue(_phone.Frames, int.MaxValue);

        Assert.Equal(Text, Open(_phone.Frames, Seal(_patch.Frames)));
        Assert.Empty(Seal(_patch.Frames));
        _patch.Frames.TakeBack();
        Assert.Empty(Seal(_patch.Frames));
    }

    private static KeyedSession NewSession()
    {
        var session = new KeyedSession(new PortableCrypto());
        session.Derive(new byte[16], new byte[Packet.HelloBytes], new byte[Packet.ChallengeBytes]);
        return session;
    }

    private static byte[] Seal(PacketCipher cipher)
    {
        byte[] packet = new byte[Frame.MaxBytes];
        return packet[..cipher.Seal(Text, 0, Text.Length, packet)];
    }

    private static byte[] Open(PacketCipher cipher, byte[] packet)
    {
        byte[] text = new byte[Frame.MaxBytes];
        int length = cipher.Open(packet, packet.Length, text, 0);
        return length == PacketCipher.NotAuthentic ? null : text[..length];
    }
}
