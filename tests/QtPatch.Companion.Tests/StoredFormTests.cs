using System.Runtime.InteropServices;
using QtPatch.Ecg;

namespace QtPatch.Companion.Tests;

/// <summary>The rows of the history, byte for byte.</summary>
public class StoredFormTests
{
    [Fact]
    public void A_beat_is_22_bytes()
    {
        var beat = new Beat { TimeMs = 0x010203040506, Status = QtStatus.Ectopic, Notes = QtNotes.WideQrs };
        (beat.RrMs, beat.QrMs, beat.QrsMs, beat.QtPeakMs, beat.QtMs) = (1, 2, 3, 4, 5);

        Assert.Equal(
            "0605040302010000 0C 02 0100 0200 0300 0400 0500 0080".Replace(" ", ""),
            Convert.ToHexString(MemoryMarshal.AsBytes([new BeatRow(beat)])));
    }

    [Fact]
    public void A_window_is_40_bytes()
    {
        var window = new QtWindow
        {
            StartMs = 0x010203040506,
            DurationMs = 15_000,
            Status = QtStatus.Noisy,
            Notes = QtNotes.IrregularRhythm,
            Level = QtcLevel.Prolonged,
            Alerts = Alerts.QtcRise,
            BeatCount = 1,
            AveragedBeatCount = 2,
            RrMs = 3,
            SmoothedRrMs = 4,
            QrMs = 5,
            QrsMs = 6,
            QtPeakMs = 7,
            QtMs = 8,
            QtcMs = 9,
            QtcRiseMs = -2,
            NoiseMicrovolts = 11,
        };

        Assert.Equal(
            "0605040302010000 983A0000 04 01 03 02 0100 0200 0300 0400 0500 0600 0700 0800 0900 0080 FEFF 0B00"
                .Replace(" ", ""),
            Convert.ToHexString(MemoryMarshal.AsBytes([new WindowRow(window)])));
    }

    [Fact]
    public void What_a_window_has_gained_since_is_14_bytes_beside_it()
    {
        var window = new QtWindow { StartMs = 0x010203040506, QtcAtLeastMs = 1, PrMs = 3 };

        Assert.Equal(
            "0605040302010000 0100 0080 0300".Replace(" ", ""),
            Convert.ToHexString(MemoryMarshal.AsBytes([new WindowExtraRow(window)])));
    }

    [Fact]
    public void Its_range_and_all_of_its_alerts_are_20_bytes_more()
    {
        var window = new QtWindow { StartMs = 0x010203040506, Alerts = (Alerts)0x0301, MayBeLong = true };
        (window.QtcEstimateMs, window.QtcLowMs) = (2, 1);

        Assert.Equal(
            "0605040302010000 01030000 0200 0100 0080 0100".Replace(" ", ""),
            Convert.ToHexString(MemoryMarshal.AsBytes([new WindowRangeRow(window)])));
    }

    [Fact]
    public void Every_field_and_flag_of_a_window_and_a_beat_comes_back()
    {
        (QtWindow window, Beat beat) = (Filled.New<QtWindow>(), Filled.New<Beat>());

        QtWindow read = new WindowRow(window).ToWindow();
        new WindowExtraRow(window).AddTo(read);
        new WindowRangeRow(window).AddTo(read);

        Assert.Equivalent(window, read);
        Assert.Equivalent(beat, new BeatRow(beat).ToBeat());
    }
}
