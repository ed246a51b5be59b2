using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>
/// A stored ECG, as it waits in RAM and as it is sent: a header, the averaged beat, the baseline's beat, and then for
/// each half second a piece of each lead. A beat is its header and the samples of each lead that it has. The last byte,
/// which firmware up to 0.2.0 leaves out, is the second byte of the alerts.
/// </summary>
internal static class StoredEcgLayout
{
    public const int VersionAt = 0;
    public const int RecordingAt = 1;
    public const int NumberAt = 5;
    public const int TimeAt = 7;
    public const int StartAt = 13;
    public const int AlertsAt = 19;
    public const int IsMarkedAt = 20;
    public const int LeadCountAt = 21;
    public const int PieceCountAt = 22;
    public const int BaselineQtcAt = 23;
    public const int HeaderBytes = 25;

    public const int Version = 1;
    public const int BeforeMs = 45_000;
    public const int AfterMs = 15_000;

    /// <summary>One more than the minute, because the moment falls within a piece.</summary>
    public const int MostPieces = ((BeforeMs + AfterMs) / TracePiece.DurationMs) + 1;

    /// <summary>Alerts and symptoms this close to the first share its ECG.</summary>
    public const int SharedWithinMs = 5000;

    public static int MostBytes(int leadCount) =>
        HeaderBytes
        + (2 * (AveragedBeatCodec.HeaderBytes + (leadCount * 2 * AveragedBeat.Capacity)))
        + (leadCount * MostPieces * TracePiece.Size)
        + 1;
}
