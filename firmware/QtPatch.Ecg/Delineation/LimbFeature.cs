namespace QtPatch.Ecg;

/// <summary>What the ranker is told about a limb, in the order of its weights.</summary>
internal static class LimbFeature
{
    // The QT and QTc if this limb ends the T wave, the time then left before the next QRS, and the width of the QRS.
    public const int Qt = 0;
    public const int Qtc = 1;
    public const int RestAfter = 2;
    public const int QrsWidth = 3;

    // The times from the QRS to the limb's peak, on to its steepest point, on to its end, and on along its tail.
    public const int TimeToPeak = 4;
    public const int TimeToSteepest = 5;
    public const int TimeToEnd = 6;
    public const int TailTime = 7;
    public const int LevelsOff = 8;

    // Heights as shares of the lead's range, with the limb turned so that it falls.
    public const int PeakHeight = 9;
    public const int EndHeight = 10;
    public const int EndOffBaseline = 11;
    public const int RiseBeforePeak = 12;
    public const int DropIn40Ms = 13;
    public const int DropIn100Ms = 14;
    public const int DropIn200Ms = 15;

    // Whether the trace has come to rest: its height over the level before P, and the share of its area still to come.
    public const int EndOverRest = 16;
    public const int AreaAfter = 17;

    public const int Steepness = 18;

    // The other limbs against this one: the steepest, the one that returns furthest, and the neighbour with its sign.
    public const int EarlierSlope = 19;
    public const int EarlierReturn = 20;
    public const int PreviousSlope = 21;
    public const int LaterSlope = 22;
    public const int LaterReturn = 23;
    public const int NextSlope = 24;
    public const int TimeToNextLimb = 25;

    // A T wave has a P wave after it, and lies further from the next QRS than one.
    public const int PWaveAfter = 26;
    public const int PeakBeforeNextQrs = 27;
    public const int EndBeforeP = 28;
    public const int RoomAfter = 29;

    // Which way the limb goes, against the P wave and the QRS. Swapping the electrodes changes neither.
    public const int SignAgainstP = 30;
    public const int SignAgainstQrs = 31;

    // The same for all of a lead's limbs.
    public const int PIsClear = 32;
    public const int PUnrest = 33;
    public const int PSize = 34;
    public const int LeadRange = 35;
    public const int Cycle = 36;

    public const int Count = 37;
}
