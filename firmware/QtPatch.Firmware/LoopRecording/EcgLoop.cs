using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The last minute and a half of every lead, unfiltered. It is a ring of half-second pieces, which are numbered from
/// device time zero. A block of samples costs one native copy.
/// </summary>
internal sealed class EcgLoop : ISampleListener
{
    /// <summary>Twice what an ECG looks back, so that packing it can wait for the processor's spare time.</summary>
    private const int Pieces = 2 * StoredEcgLayout.BeforeMs / TracePiece.DurationMs;

    private const int PeriodMs = AveragedBeat.SamplePeriodMs;
    private const int AllLeads = 0xFF;

    public readonly int LeadCount;

    /// <summary>The piece that is being filled.</summary>
    public int Piece;

    private readonly IPacer _pacer;
    private readonly int[] _microvolts;
    private readonly int[] _missing;

    // By piece: a bit for each lead that could be used throughout.
    private readonly byte[] _usableMasks = new byte[Pieces];
    private int _usableMask = AllLeads;
    private int _firstPiece;
    private int _at;
    private int _roomSamples;

    public EcgLoop(int leadCount, long timeMs, IPacer pacer)
    {
        LeadCount = leadCount;
        _pacer = pacer;
        _microvolts = new int[Pieces * TracePiece.Samples * leadCount];
        _missing = new int[TracePiece.Samples * leadCount];
        for (int i = 0; i < _missing.Length; i++)
        {
            _missing[i] = TracePiece.Missing;
        }

        Forget(timeMs);
    }

    private long NextSample => ((Piece + 1L) * TracePiece.Samples) - _roomSamples;

    public static int PieceOf(long timeMs) => (int)(timeMs / TracePiece.DurationMs);

    /// <summary>Begins empty at a time.</summary>
    public void Forget(long timeMs)
    {
        _firstPiece = PieceOf(timeMs);
        Open(_firstPiece);
    }

    public void OnResume(long timeMs)
    {
        if (PieceOf(timeMs) - Piece >= Pieces)
        {
            Forget(timeMs);
        }

        long sample = (timeMs + (PeriodMs / 2)) / PeriodMs;
        for (long left = sample - NextSample; left > 0; left = sample - NextSample)
        {
            _pacer.Pace();
            OnSamples(_missing, 0, left < _roomSamples ? (int)left : _roomSamples, AllLeads);
        }

        _pacer.Pace();
    }

    public void OnSamples(int[] microvolts, int at, int sampleCount, int usableLeadMask)
    {
        int count = sampleCount < _roomSamples ? sampleCount : _roomSamples;
        int values = count * LeadCount;
        Array.Copy(microvolts, at, _microvolts, _at, values);
        _at += values;
        _roomSamples -= count;
        _usableMask &= usableLeadMask;
        if (_roomSamples == 0)
        {
            _usableMasks[Piece % Pieces] = (byte)_usableMask;
            Open(Piece + 1);
            if (count < sampleCount)
            {
                OnSamples(microvolts, at + values, sampleCount - count, usableLeadMask);
            }
        }
    }

    /// <summary>Encodes a lead's piece. One that the loop does not hold whole is missing.</summary>
    public void Write(int piece, int lead, byte[] bytes, int at)
    {
        bool isHeld = piece >= _firstPiece && piece < Piece && piece > Piece - Pieces;
        if (isHeld && (_usableMasks[piece % Pieces] & (1 << lead)) != 0)
        {
            TracePiece.Write(bytes, at, _microvolts, StartOf(piece) + lead, LeadCount, _pacer);
        }
        else
        {
            TracePiece.Write(bytes, at, _missing, 0, 1, _pacer);
        }
    }

    private int StartOf(int piece) => piece % Pieces * TracePiece.Samples * LeadCount;

    private void Open(int piece)
    {
        Piece = piece;
        _at = StartOf(piece);
        _roomSamples = TracePiece.Samples;
        _usableMask = AllLeads;
    }
}
