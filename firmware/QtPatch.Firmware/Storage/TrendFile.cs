using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The mean QTc, range and RR of every five minutes, written once each half hour in which there was an estimate.
/// </summary>
internal sealed class TrendFile
{
    private const int BlockMs = TrendBlock.PointCount * TrendBlock.PointMs;

    /// <summary>A week; so the two files hold one to two.</summary>
    private const int BlocksPerFile = 7 * 48;

    private readonly TrendSums[] _points = new TrendSums[TrendBlock.PointCount];
    private readonly StatusRecord _status;
    private readonly DeviceClock _clock;
    private readonly IPacer _pacer;
    private readonly BlockLog _log;

    /// <summary>Firmware up to 0.2.0 wrote shorter blocks. They come before the others, and are only read.</summary>
    private readonly BlockLog _olderLog;

    private long _startMs;
    private bool _hasPoints;

    public TrendFile(Flash flash, StatusRecord status, DeviceClock clock)
    {
        _status = status;
        _clock = clock;
        _pacer = flash.Pacer;
        _log = new BlockLog(flash, "trend2", TrendBlock.Size, BlocksPerFile);
        _olderLog = new BlockLog(flash, "trend", TrendBlock.MinSize, BlocksPerFile);
        for (int point = 0; point < _points.Length; point++)
        {
            _points[point] = new TrendSums();
        }
    }

    public void Add(QtWindow window)
    {
        long timeMs = window.StartMs;
        if (timeMs - _startMs >= BlockMs)
        {
            Save();
            _startMs = timeMs - (timeMs % BlockMs);
        }

        _pacer.Pace();
        _hasPoints |= _points[(int)(timeMs - _startMs) / TrendBlock.PointMs].Add(window);
    }

    /// <summary>Copies the first good block from a number on, after its own. Returns the length, or 0.</summary>
    public int Read(int fromNumber, byte[] target, int at)
    {
        int length = Read(_olderLog, 0, fromNumber, target, at);
        return length > 0 ? length : Read(_log, _olderLog.Next, fromNumber, target, at);
    }

    public bool Erase()
    {
        ClearPoints();
        bool isOlderGone = _olderLog.Erase();
        return _log.Erase() && isOlderGone;
    }

    /// <summary>Writes the half hour so far. What follows in it goes into another block.</summary>
    public void Save()
    {
        if (!_hasPoints)
        {
            return;
        }

        byte[] block = _log.Block;
        Bytes.Put32(block, Flash.PayloadAt + TrendBlock.RecordingAt, _status.RecordingId);
        Bytes.Put48(block, Flash.PayloadAt + TrendBlock.StartAt, _startMs);
        Bytes.Put48(block, Flash.PayloadAt + TrendBlock.StartUtcAt, _clock.ToUtcMs(_startMs));
        for (int point = 0; point < TrendBlock.PointCount; point++)
        {
            _pacer.Pace();
            _points[point].Write(block, Flash.PayloadAt, point);
        }

        _log.Append();
        ClearPoints();

        // By now the older blocks are past the two weeks for which a trend is kept.
        if (_log.First > 0 && _olderLog.Next > 0)
        {
            _olderLog.Erase();
        }
    }

    private static int Read(BlockLog log, int firstNumber, int fromNumber, byte[] target, int at)
    {
        int length = log.Block.Length - Flash.OverheadBytes;
        for (int serial = Ints.Max(Ints.Max(fromNumber, 0) - firstNumber, log.First); serial < log.Next; serial++)
        {
            if (log.Read(serial))
            {
                Bytes.Put32(target, at, firstNumber + serial);
                Array.Copy(log.Block, Flash.PayloadAt, target, at + 4, length);
                return 4 + length;
            }
        }

        return 0;
    }

    private void ClearPoints()
    {
        _pacer.Pace();
        foreach (TrendSums point in _points)
        {
            point.Clear();
        }

        _hasPoints = false;
    }
}
