using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// The ECG behind an alert or a symptom: 45 s before it and 15 s after, of every lead, as the front end gave it. It
/// has the mains' hum and the electrodes' offset. Times are device times.
/// </summary>
public sealed class StoredEcg
{
    public const int SamplePeriodMs = AveragedBeat.SamplePeriodMs;

    private readonly byte[] _bytes;

    private StoredEcg(byte[] bytes)
    {
        _bytes = bytes;
        int at = StoredEcgLayout.HeaderBytes;
        AveragedBeat = ReadBeat(bytes, ref at);
        BaselineBeat = ReadBeat(bytes, ref at);
        Microvolts = ReadLeads(bytes, ref at);
        Alerts = (Alerts)(bytes[StoredEcgLayout.AlertsAt] | (at < bytes.Length ? bytes[at] << 8 : 0));
    }

    public uint RecordingId => (uint)Bytes.Get32(_bytes, StoredEcgLayout.RecordingAt);

    /// <summary>That of the first alert or symptom for which it was kept.</summary>
    public long TimeMs => Bytes.Get48(_bytes, StoredEcgLayout.TimeAt);

    /// <summary>That of the first sample.</summary>
    public long StartMs => Bytes.Get48(_bytes, StoredEcgLayout.StartAt);

    public long EndMs => StartMs + (Microvolts[0].Count * SamplePeriodMs);

    /// <summary>The alerts for whose start or end it was kept.</summary>
    public Alerts Alerts { get; }

    /// <summary>It was kept for a symptom, or for a press of the button.</summary>
    public bool IsMarked => _bytes[StoredEcgLayout.IsMarkedAt] != 0;

    /// <summary>By lead, then by sample. One that was lost or had no contact is <see cref="Measure.Absent"/>.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Microvolts { get; }

    /// <summary>The last one that the patch had made, which may be older than the trace; see its time.</summary>
    public AveragedBeat? AveragedBeat { get; }

    /// <summary>As it was at that moment, like <see cref="BaselineQtcMs"/>.</summary>
    public AveragedBeat? BaselineBeat { get; }

    public int? BaselineQtcMs =>
        Bytes.GetMeasure(_bytes, StoredEcgLayout.BaselineQtcAt) is not Measure.Absent and var qtcMs ? qtcMs : null;

    /// <summary>Reads what <see cref="ToBytes"/> gave.</summary>
    /// <exception cref="FormatException">The bytes are damaged, or come from newer firmware.</exception>
    public static StoredEcg FromBytes(ReadOnlySpan<byte> bytes)
    {
        Require(bytes.Length >= StoredEcgLayout.HeaderBytes);
        Require(bytes[StoredEcgLayout.VersionAt] == StoredEcgLayout.Version);
        Require(bytes[StoredEcgLayout.LeadCountAt] is >= 1 and <= EcgSettings.MaxLeadCount);
        return new StoredEcg(bytes.ToArray());
    }

    /// <summary>The compact form in which it came, about 13 KB a lead. Every later release reads it.</summary>
    public byte[] ToBytes() => [.. _bytes];

    /// <summary>Whether it was kept for an event of this recording and time. Events close together share one.</summary>
    public bool IsFor(uint recordingId, long timeMs) =>
        recordingId == RecordingId && Math.Abs(timeMs - TimeMs) <= StoredEcgLayout.SharedWithinMs;

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new FormatException("The stored ECG is damaged, or comes from newer firmware.");
        }
    }

    private static AveragedBeat? ReadBeat(byte[] bytes, ref int at)
    {
        Require(at + AveragedBeatCodec.HeaderBytes <= bytes.Length);
        var beat = new AveragedBeat(bytes[StoredEcgLayout.LeadCountAt]);
        AveragedBeatCodec.ReadHeader(bytes, at, beat);
        at += AveragedBeatCodec.HeaderBytes;
        for (int lead = 0; lead < beat.Microvolts.Length; lead++)
        {
            int count = (beat.LeadMask & (1 << lead)) == 0 ? 0 : beat.Length;
            Require(at + (2 * count) <= bytes.Length);
            AveragedBeatCodec.ReadSamples(bytes, at, beat.Microvolts[lead], 0, count);
            at += 2 * count;
        }

        return beat.LeadMask == 0 ? null : beat;
    }

    private static int[][] ReadLeads(byte[] bytes, ref int at)
    {
        int pieceCount = bytes[StoredEcgLayout.PieceCountAt];
        int leadCount = bytes[StoredEcgLayout.LeadCountAt];
        Require(at + (pieceCount * leadCount * TracePiece.Size) <= bytes.Length);
        int[][] leads = [.. Enumerable.Range(0, leadCount).Select(_ => new int[pieceCount * TracePiece.Samples])];
        for (int piece = 0; piece < pieceCount; piece++)
        {
            foreach (int[] lead in leads)
            {
                TracePiece.Read(bytes, at, lead, piece * TracePiece.Samples);
                at += TracePiece.Size;
            }
        }

        return leads;
    }
}
