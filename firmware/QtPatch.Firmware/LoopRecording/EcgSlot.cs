using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Room for one stored ECG, which is filled a piece at a time.</summary>
internal sealed class EcgSlot
{
    public byte[] Data;
    public int Length;

    /// <summary><see cref="EcgPart.NoEcg"/> while the slot is free.</summary>
    public int Number;

    public long TimeMs;
    public EcgRank Rank;
    public Alerts Alerts;
    public bool IsMarked;
    public int NextPiece;
    public int EndPiece;

    private readonly IPacer _pacer;

    public EcgSlot(int leadCount, IPacer pacer)
    {
        Data = new byte[StoredEcgLayout.MostBytes(leadCount)];
        _pacer = pacer;
    }

    public bool IsFree => Number == EcgPart.NoEcg;

    public bool IsFilling => Number != EcgPart.NoEcg && NextPiece != EndPiece;

    public bool IsReady => Number != EcgPart.NoEcg && NextPiece == EndPiece;

    public void Begin(int number, long timeMs, int leadCount, StatusRecord status)
    {
        // Only after the phone has asked for more leads than the patch started with.
        if (Data.Length < StoredEcgLayout.MostBytes(leadCount))
        {
            Data = new byte[StoredEcgLayout.MostBytes(leadCount)];
        }

        Number = number;
        TimeMs = timeMs;
        Rank = EcgRank.Technical;
        Alerts = Alerts.None;
        IsMarked = false;
        NextPiece = timeMs > StoredEcgLayout.BeforeMs ? EcgLoop.PieceOf(timeMs - StoredEcgLayout.BeforeMs) : 0;
        EndPiece = EcgLoop.PieceOf(timeMs + StoredEcgLayout.AfterMs) + 1;
        WriteHeader(leadCount, status);
    }

    public void AddBeat(AveragedBeat beat, int leadCount)
    {
        int leadMask = beat.Length == 0 ? 0 : beat.LeadMask & ((1 << leadCount) - 1);
        _pacer.Pace();
        AveragedBeatCodec.WriteHeader(Data, Length, beat);
        Data[Length + AveragedBeatCodec.LeadMaskAt] = (byte)leadMask;
        Length += AveragedBeatCodec.HeaderBytes;
        for (int lead = 0; lead < leadCount; lead++)
        {
            if ((leadMask & (1 << lead)) != 0)
            {
                AveragedBeatCodec.WriteSamples(Data, Length, beat.Microvolts[lead], 0, beat.Length, _pacer);
                Length += 2 * beat.Length;
            }
        }
    }

    public void AddCause(Alerts alert, EcgRank rank)
    {
        Alerts |= alert;
        IsMarked |= alert == Alerts.None;
        Rank = rank > Rank ? rank : Rank;
        Data[StoredEcgLayout.AlertsAt] = (byte)Alerts;
        Data[StoredEcgLayout.IsMarkedAt] = (byte)(IsMarked ? 1 : 0);
    }

    public void AddPiece(EcgLoop loop)
    {
        for (int lead = 0; lead < loop.LeadCount; lead++)
        {
            _pacer.Pace();
            loop.Write(NextPiece, lead, Data, Length);
            Length += TracePiece.Size;
        }

        if (++NextPiece == EndPiece)
        {
            Data[Length++] = (byte)((int)Alerts >> 8);
        }
    }

    private void WriteHeader(int leadCount, StatusRecord status)
    {
        byte[] header = Data;
        _pacer.Pace();
        header[StoredEcgLayout.VersionAt] = StoredEcgLayout.Version;
        Bytes.Put32(header, StoredEcgLayout.RecordingAt, status.RecordingId);
        Bytes.Put16(header, StoredEcgLayout.NumberAt, Number);
        Bytes.Put48(header, StoredEcgLayout.TimeAt, TimeMs);
        Bytes.Put48(header, StoredEcgLayout.StartAt, (long)NextPiece * TracePiece.DurationMs);
        header[StoredEcgLayout.LeadCountAt] = (byte)leadCount;
        header[StoredEcgLayout.PieceCountAt] = (byte)(EndPiece - NextPiece);
        Bytes.PutMeasure(header, StoredEcgLayout.BaselineQtcAt, status.BaselineQtcMs);
        Length = StoredEcgLayout.HeaderBytes;
    }
}
