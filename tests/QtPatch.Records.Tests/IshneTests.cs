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

    [Fact]
    public void The_length_may_count_all_leads_and_an_edited_header_is_said() =>
        Assert.Contains("checksum does not match", Assert.Single(OpenWith(14, 6).Notes));

    [Fact]
    public void A_file_that_was_cut_short_is_said() => Assert.Contains(
        "says 3 samples, but the file holds 2", Assert.Single(Recording.Open(Save("r", Sound()[..^3])).Notes));

    [Theory]
    [InlineData(156, 13, "has 13 leads")]
    [InlineData(272, -9, "a rate of -9 Hz")]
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
