using QtPatch.Ecg;

namespace QtPatch.Protocol;

internal static class WindowCodec
{
    public const int Size = 42;

    /// <summary>What the oldest firmware sends.</summary>
    public const int MinSize = 28;

    private const int SizeWithoutRange = 34;
    private const int MayBeLongFlag = 1;
    private const int PacedFlag = 2;

    public static void Write(byte[] bytes, int at, QtWindow window)
    {
        Bytes.Put32(bytes, at, (int)window.StartMs);
        bytes[at + 4] = (byte)((int)window.Status | ((int)window.Notes << BeatCodec.NotesShift));
        MarksCodec.Write(bytes, at + 5, window);
        Bytes.PutMeasure(bytes, at + 10, window.RrMs);
        Bytes.PutMeasure(bytes, at + 12, window.QtcMs);
        Bytes.PutMeasure(bytes, at + 14, window.SmoothedRrMs);
        Bytes.PutMeasure(bytes, at + 16, window.AdjustedQtcMs);
        Bytes.PutMeasure(bytes, at + 18, window.QtcRiseMs);
        Bytes.PutMeasure(bytes, at + 20, window.NoiseMicrovolts);
        Bytes.Put16(bytes, at + 22, window.DurationMs);
        bytes[at + 24] = (byte)window.BeatCount;
        bytes[at + 25] = (byte)window.AveragedBeatCount;
        bytes[at + 26] = (byte)window.Level;
        bytes[at + 27] = (byte)window.Alerts;
        Bytes.PutMeasure(bytes, at + 28, window.QtcAtLeastMs);
        Bytes.PutMeasure(bytes, at + 30, window.QtcLessWideQrsMs);
        Bytes.PutMeasure(bytes, at + 32, window.PrMs);
        Bytes.PutMeasure(bytes, at + 34, window.QtcEstimateMs);
        Bytes.PutMeasure(bytes, at + 36, window.QtcLowMs);
        Bytes.PutMeasure(bytes, at + 38, window.QtcHighMs);
        int paced = (window.Notes & QtNotes.Paced) != 0 ? PacedFlag : 0;
        bytes[at + 40] = (byte)((window.MayBeLong ? MayBeLongFlag : 0) | paced);
        bytes[at + 41] = (byte)((int)window.Alerts >> 8);
    }

    /// <param name="nearMs">A device time within 24 days of the window.</param>
    public static QtWindow Read(byte[] bytes, int at, long nearMs)
    {
        var window = new QtWindow
        {
            StartMs = Bytes.GetNear(bytes, at, nearMs),
            Status = (QtStatus)(bytes[at + 4] & BeatCodec.StatusMask),
            Notes = (QtNotes)(bytes[at + 4] >> BeatCodec.NotesShift),
            RrMs = Bytes.GetMeasure(bytes, at + 10),
            QtcMs = Bytes.GetMeasure(bytes, at + 12),
            SmoothedRrMs = Bytes.GetMeasure(bytes, at + 14),
            AdjustedQtcMs = Bytes.GetMeasure(bytes, at + 16),
            QtcRiseMs = Bytes.GetMeasure(bytes, at + 18),
            NoiseMicrovolts = Bytes.GetMeasure(bytes, at + 20),
            DurationMs = Bytes.Get16(bytes, at + 22),
            BeatCount = bytes[at + 24],
            AveragedBeatCount = bytes[at + 25],
            Level = (QtcLevel)bytes[at + 26],
            Alerts = (Alerts)bytes[at + 27],
        };
        MarksCodec.Read(bytes, at + 5, window);
        if (bytes.Length - at >= SizeWithoutRange)
        {
            window.QtcAtLeastMs = Bytes.GetMeasure(bytes, at + 28);
            window.QtcLessWideQrsMs = Bytes.GetMeasure(bytes, at + 30);
            window.PrMs = Bytes.GetMeasure(bytes, at + 32);
        }

        if (bytes.Length - at >= Size)
        {
            window.QtcEstimateMs = Bytes.GetMeasure(bytes, at + 34);
            window.QtcLowMs = Bytes.GetMeasure(bytes, at + 36);
            window.QtcHighMs = Bytes.GetMeasure(bytes, at + 38);
            window.MayBeLong = (bytes[at + 40] & MayBeLongFlag) != 0;
            window.Notes |= (bytes[at + 40] & PacedFlag) != 0 ? QtNotes.Paced : QtNotes.None;
            window.Alerts |= (Alerts)(bytes[at + 41] << 8);
        }

        return window;
    }
}
