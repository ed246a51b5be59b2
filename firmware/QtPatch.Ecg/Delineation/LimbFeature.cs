namespace QtPatch.Ecg;

/// <summary>What the ranker is told about a limb, in the order of its weights.</summary>
internal static class LimbFeature
{
    // The QT and QTc if this limb ends the T wave, the time then left before the next QRS, and the width of the QRS.
    public const int Qt = 0;
    public const int Qtc = 1;
    public const int RestAfter = 2;
    public const int QrsWidth = 3;

    // The times from the QRS to the limb's peak, on to its steepest point, and on to its end.
    public const int TimeToPeak = 4;
    public const int TimeToSteepest = 5;
    public const int TimeToEnd = 6;
    public const int LevelsOff = 7;

    // Heights as shares of the lead's range, with the limb turned so that it falls.
    public const int PeakHeight = 8;
    public const int EndHeight = 9;
    public const int EndOffBaseline = 10;
    public const int Drop = 11;
    public const int RiseBeforePeak = 12;
    public const int DropIn40Ms = 13;
    public const int DropIn100Ms = 14;
    public const int DropIn200Ms = 15;

    // The only one that depends on the size of the signal.
    public const int Steepness = 16;

    // The other limbs against this one: the steepest, the one that returns furthest, and the neighbour with its sign.
    public const int EarlierSlope = 17;
    public const int EarlierReturn = 18;
    public const int PreviousSlope = 19;
    public const int LaterSlope = 20;
    public const int LaterReturn = 21;
    public const int NextSlope = 22;

    // A T wave has a P wave after it, and lies further from the next QRS than one.
    public const int PWaveAfter = 23;
    public const int PeakBeforeNextQrs = 24;

    public const int Count = 25;
}
