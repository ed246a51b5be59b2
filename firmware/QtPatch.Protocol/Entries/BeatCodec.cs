using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>A beat as it waits in the backlog and as it is sent. Its size sets the speed of catching up.</summary>
internal static class BeatCodec
{
    public const int Size = 14;

    public const int StatusMask = 0x1F;
    public const int NotesShift = 5;

    public static void Write(byte[] bytes, int at, Beat beat)
    {
        Bytes.Put32(bytes, at, (int)beat.TimeMs);
        bytes[at + 4] = (byte)((int)beat.Status | ((int)beat.Notes << NotesShift));
        MarksCodec.Write(bytes, at + 5, beat);
        Bytes.PutMeasure(bytes, at + 10, beat.RrMs);
        Bytes.PutMeasure(bytes, at + 12, beat.QtcMs);
    }

    /// <param name="nearMs">A device time within 24 days of the beat.</param>
    public static Beat Read(byte[] bytes, int at, long nearMs)
    {
        var beat = new Beat
        {
            TimeMs = Bytes.GetNear(bytes, at, nearMs),
            Status = (QtStatus)(bytes[at + 4] & StatusMask),
            Notes = (QtNotes)(bytes[at + 4] >> NotesShift),
            RrMs = Bytes.GetMeasure(bytes, at + 10),
            QtcMs = Bytes.GetMeasure(bytes, at + 12),
        };
        MarksCodec.Read(bytes, at + 5, beat);
        return beat;
    }
}
