using System.Runtime.InteropServices;

namespace QtPatch.Records.Tests;

public class IshneTests : FileTest
{
    /// <summary>Spelled out from the standard: lead II and an unknown one, with three samples each.</summary>
    internal static byte[] Sound()
    {
        byte[] header = new byte[522];
        "ISHNE1.0"u8.CopyTo(header);
        Put(header, 8, unchecked((short)0x137F));
        Put(header, 10, 4, 0, 3, 0, 522, 0, 526, 0);
        Put(header, 138, 4, 3, 2025);
        Put(header, 150, 9, 30, 15, 2, 6, 0);
        Put(header, 206, 2500, 10_000);
        Put(header, 272, 200);
        return [.. header, .. "note"u8, .. MemoryMarshal.AsBytes<short>([2, -1, short.MinValue, 5, -4, 6])];
    }

    [Fact]
    public void Counts_are_scaled_and_a_lead_fault_is_a_gap()
    {
        Recording recording = Recording.Open(Save("r.ecg", Sound()));

        Assert.Equal(["II", "ECG 2"], Names(recording.Signals));
        Assert.Equal((200, new DateTime(2025, 3, 4, 9, 30, 15)), (recording.Signals[1].RateHz, recording.Start));
        AssertClose([5, double.NaN, -10], Samples(recording, 0));
        AssertClose([-10, 50, 60], Samples(recording, 1));
        Assert.Empty(recording.Notes);
    }

    [Theory]
    [InlineData(14, 6, "count all leads, which gives 0.015 s; if they count each, the file was cut from 0.03 s")]
    [InlineData(230, 5, "has a pacemaker (dual chamber, bipolar)")]
    public void An_edited_header_is_said_and_so_is_what_it_leaves_in_doubt(int at, short value, string doubt) =>
        Assert.Collection(
            OpenWith(at, value).Notes,
            note => Assert.Contains("checksum does not match", note),
            note => Assert.Contains(doubt, note));

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void A_wrong_number_of_leads_shows_in_the_samples(short statedLeads, bool isSaid)
    {
        byte[] header = Sound()[..526];
        Put(header, 156, statedLeads);
        short[] counts =
            [.. Enumerable.Range(0, 4000).Select(i => (short)(Math.Sin(i / 40.0) * (i % 2 == 0 ? 300 : -80)))];
        Recording recording = Recording.Open(Save("r.ecg", [.. header, .. MemoryMarshal.AsBytes<short>(counts)]));

        Assert.Equal(isSaid, recording.Notes.Any(note => note.Contains("another number of leads")));
    }

    [Fact]
    public void A_file_that_was_cut_short_is_said() => Assert.Contains(
        "says 3 samples, but the file holds 2", Assert.Single(Recording.Open(Save("r", Sound()[..^3])).Notes));

    [Theory]
    [InlineData(156, 13, "has 13 leads")]
    [InlineData(272, -9, "a rate of -9 Hz cannot be read; it must be above 0")]
    [InlineData(208, -9, "'ECG 2' no amplitude resolution")]
    [InlineData(22, 9999, "cannot start at byte 9999")]
    public void A_bad_header_is_refused(int at, short value, string cause) =>
        AssertRefused(cause, () => OpenWith(at, value));

    private static void Put(byte[] bytes, int at, params short[] values) =>
        MemoryMarshal.AsBytes<short>(values).CopyTo(bytes.AsSpan(at));

    private Recording OpenWith(int at, short value)
    {
        byte[] bytes = Sound();
        Put(bytes, at, value);
        return Recording.Open(Save("r.ecg", bytes));
    }
}
