using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Protocol;

/// <summary>The patch's condition, sent once a second.</summary>
internal sealed class StatusRecord
{
    public const int Size = 47;

    /// <summary>What the oldest firmware sends.</summary>
    public const int MinSize = 39;
    public const int BatteryUnknown = 255;

    private const int OverloadedBit = 1;
    private const int LoweredRateBit = 2;
    private const int SoundingBit = 4;
    private const int NapBit = 8;

    /// <summary>By <see cref="Series"/>: the number that the next entry will get.</summary>
    public readonly int[] NextSequences = new int[EntryRun.SeriesCount];

    public int RecordingId;
    public long TimeMs;
    public int LostSamples;
    public int BaselineQtcMs = Measure.Absent;
    public PatchState State;
    public FrontEndFault FrontEndFault;
    public int LeadsOffMask;
    public int OverRangeMask;

    /// <summary>The status of the latest window.</summary>
    public QtStatus Signal = QtStatus.Starting;

    // Copied from the board of alerts just before the record is sent.
    public Alerts ActiveAlerts;
    public Alerts UnconfirmedAlerts;
    public bool IsAlertBuilding;

    public int BatteryPercent = BatteryUnknown;
    public ResetCause ResetCause;
    public StorageFaults StorageFaults;
    public bool IsOverloaded;
    public bool HasLoweredRate;
    public bool IsSounding;
    public bool IsAboutToNap;
    public int WaitingEcgs;
    public int LostEcgs;

    /// <summary>For how long the patch's mode may keep its radio off. Absent from the oldest firmware.</summary>
    public int LongestSilenceSeconds;

    public void Write(byte[] bytes, int at)
    {
        Bytes.Put32(bytes, at, RecordingId);
        Bytes.Put48(bytes, at + 4, TimeMs);
        Bytes.Put32(bytes, at + 10, NextSequences[0]);
        Bytes.Put32(bytes, at + 14, NextSequences[1]);
        Bytes.Put32(bytes, at + 18, NextSequences[2]);
        Bytes.Put32(bytes, at + 22, LostSamples);
        Bytes.PutMeasure(bytes, at + 26, BaselineQtcMs);
        bytes[at + 28] = (byte)State;
        bytes[at + 29] = (byte)FrontEndFault;
        bytes[at + 30] = (byte)LeadsOffMask;
        bytes[at + 31] = (byte)OverRangeMask;
        bytes[at + 32] = (byte)Signal;
        bytes[at + 33] = (byte)ActiveAlerts;
        bytes[at + 34] = (byte)UnconfirmedAlerts;
        bytes[at + 35] = (byte)(IsAlertBuilding ? 1 : 0);
        bytes[at + 36] = (byte)BatteryPercent;
        bytes[at + 37] = (byte)ResetCause;
        bytes[at + 38] = (byte)StorageFaults;
        int load = (IsOverloaded ? OverloadedBit : 0) | (HasLoweredRate ? LoweredRateBit : 0);
        bytes[at + 39] = (byte)(load | (IsSounding ? SoundingBit : 0) | (IsAboutToNap ? NapBit : 0));
        bytes[at + 40] = (byte)WaitingEcgs;
        Bytes.Put16(bytes, at + 41, LostEcgs);
        Bytes.Put16(bytes, at + 43, LongestSilenceSeconds);
        bytes[at + 45] = (byte)((int)ActiveAlerts >> 8);
        bytes[at + 46] = (byte)((int)UnconfirmedAlerts >> 8);
    }

    public void Read(byte[] body)
    {
        RecordingId = Bytes.Get32(body, 0);
        TimeMs = Bytes.Get48(body, 4);
        NextSequences[0] = Bytes.Get32(body, 10);
        NextSequences[1] = Bytes.Get32(body, 14);
        NextSequences[2] = Bytes.Get32(body, 18);
        LostSamples = Bytes.Get32(body, 22);
        BaselineQtcMs = Bytes.GetMeasure(body, 26);
        State = (PatchState)body[28];
        FrontEndFault = (FrontEndFault)body[29];
        LeadsOffMask = body[30];
        OverRangeMask = body[31];
        Signal = (QtStatus)body[32];
        ActiveAlerts = (Alerts)body[33];
        UnconfirmedAlerts = (Alerts)body[34];
        IsAlertBuilding = body[35] != 0;
        BatteryPercent = body[36];
        ResetCause = (ResetCause)body[37];
        StorageFaults = (StorageFaults)body[38];

        int load = body.Length > 39 ? body[39] : 0;
        IsOverloaded = (load & OverloadedBit) != 0;
        HasLoweredRate = (load & LoweredRateBit) != 0;
        IsSounding = (load & SoundingBit) != 0;
        IsAboutToNap = (load & NapBit) != 0;
        LongestSilenceSeconds = Measure.Absent;
        if (body.Length >= 45)
        {
            WaitingEcgs = body[40];
            LostEcgs = Bytes.Get16(body, 41);
            LongestSilenceSeconds = Bytes.Get16(body, 43);
        }

        if (body.Length >= Size)
        {
            ActiveAlerts |= (Alerts)(body[45] << 8);
            UnconfirmedAlerts |= (Alerts)(body[46] << 8);
        }
    }
}
