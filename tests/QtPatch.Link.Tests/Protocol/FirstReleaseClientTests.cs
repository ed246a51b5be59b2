using System.Buffers.Binary;

namespace QtPatch.Link.Tests;

/// <summary>
/// The bytes that client 0.1.0 sends, and the places where it reads the replies. All are spelled out here, so that no
/// change to the codecs can move them.
/// </summary>
public class FirstReleaseClientTests
{
    private static readonly string[] SettingsWrites =
    [
        "01 10 05 000200 01204E 020000 030000 040000",
        "01 11 05 050200 06AE01 07C201 08C201 09D601",
        "01 12 05 0A0000 0BF401 0C3C00 0D1E00 0E0A00",
        "01 13 05 0F1E00 107800",
    ];

    [Fact]
    public void Its_commands_work_and_it_gets_every_entry_and_no_record_that_it_would_misread()
    {
        var rig = new Rig();
        var phone = new RawPhone(rig.Board);
        byte[] Ask(string hex)
        {
            byte[] command = Convert.FromHexString(hex.Replace(" ", ""));
            phone.Write(command);
            rig.Run(0.5);
            byte[] answer = phone.Records.Last(record => (int)record.Type == 1).Body;
            Assert.Equal([command[1], 0], answer[..2]);
            return answer[2..];
        }

        string position = Convert.ToHexString(Ask("01 01 01 001C92789B01")[..16]);
        Ask("01 02 02" + position);
        Array.ForEach(SettingsWrites, write => Ask(write));
        Assert.Equal(
            "0200204E0000000000000200AE01C201C201D6010000F4013C001E000A001E007800",
            Convert.ToHexString(Ask("01 03 04")[..34]));
        Ask("01 04 06 9001");
        Ask("01 05 07 01");
        Ask("01 06 08 00");
        rig.Run(10).Cause(Alerts.VentricularRhythm).Run(12).Cause(Alerts.LongQtc).Run(120);
        Assert.Equal(18, Ask("01 07 09 00").Length);
        Assert.Equal(6 + 24, Ask("01 08 0A 00 00 0000").Length);
        Ask("01 09 03" + position);

        Assert.All(phone.Records, record => Assert.InRange((int)record.Type, 1, 6));
        byte[] status = phone.Records.Last(record => (int)record.Type == 2).Body;
        Assert.Equal((400, 1, 3), (BinaryPrimitives.ReadInt16LittleEndian(status.AsSpan(26)), status[28], status[33]));
        Assert.Equal(rig.Ledger.Beats.Measured, Entries(phone, series: 0, leastBytes: 14).Count, 1.0);
        Assert.Equal(rig.Ledger.Windows.Measured, Entries(phone, series: 1, leastBytes: 28).Count, 1.0);

        // It takes kinds 1 to 3 and skips the rest. Each alert that it takes is one of its two, and has a QTc.
        byte[][] taken = [.. Entries(phone, series: 2, leastBytes: 27).Where(entry => entry[20] <= 3)];
        Assert.Equal([(1, 1), (1, 2), (3, 1)], taken.Select(entry => ((int)entry[20], (int)entry[21])).Order());
        Assert.All(
            taken.Where(entry => entry[20] == 1),
            entry => Assert.InRange(BinaryPrimitives.ReadInt16LittleEndian(entry.AsSpan(23)), 460, 560));
    }

    /// <summary>Also asserts that they come in sequence.</summary>
    private static List<byte[]> Entries(RawPhone phone, byte series, int leastBytes)
    {
        List<byte[]> entries = [];
        foreach ((_, byte[] body) in phone.Records.Where(record => (int)record.Type == 3 && record.Body[0] == series))
        {
            Assert.Equal(entries.Count, BinaryPrimitives.ReadInt32LittleEndian(body.AsSpan(5)));
            Assert.InRange(body[9], leastBytes, 255);
            entries.AddRange(body[10..].Chunk(body[9]));
        }

        return entries;
    }
}
