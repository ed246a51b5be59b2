using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The mean QTc and RR of every five minutes, written once each half hour in which something was measured.
/// </summary>
internal sealed class TrendFile
{
    private const int BlockMs = TrendBlock.PointCount * TrendBlock.PointMs;

    /// <summary>A week; so the two files hold one to two.</summary>
    private const int BlocksPerFile = 7 * 48;

    // Each point has three sums: of QTc, of RR, and the count.
    private const int SumsPerPoint = 3;

    private readonly int[] _sums = new int[SumsPerPoint * TrendBlock.PointCount];
    private readonly StatusRecord _status;
    private readonly DeviceClock _clock;
    private readonly BlockLog _log;
    private long _startMs;
    private bool _hasPoints;

    public TrendFile(Flash flash, StatusRecord status, DeviceClock clock)
    {
        _status = status;
        _clock = clock;
        _log = new BlockLog(flash, "trend", TrendBlock.Size, BlocksPerFile);
    }

    public void Add(QtWindow window)
    {
        long timeMs = window.StartMs;
        if (timeMs - _startMs >= BlockMs)
        {
            Save();
            _startMs = timeMs - (timeMs % BlockMs);
        }

        if (window.QtcMs != Measure.Absent)
        {
            int at = (int)(timeMs - _startMs) / TrendBlock.PointMs * SumsPerPoint;
            _sums[at] += window.QtcMs;
            _sums[at + 1] += window.SmoothedRrMs;
            _sums[at + 2]++;
            _hasPoints = true;
        }
    }

    /// <summary>Copies the serial number and the payload of the first good block from here on; false if none.</summary>
    public bool Read(int fromSerial, byte[] target, int at)
    {
        for (int serial = fromSerial > _log.First ? fromSerial : _log.First; serial < _log.Next; serial++)
        {
            if (_log.Read(serial))
            {
                Bytes.Put32(target, at, serial);
                Array.Copy(_log.Block, Flash.PayloadAt, target, at + 4, TrendBlock.Size);
                return true;
            }
        }

        return false;
    }

    public bool Erase()
    {
        ClearPoints();
        return _log.Erase();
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
            int at = Flash.PayloadAt + TrendBlock.PointsAt + (point * TrendBlock.PointBytes);
            int sums = point * SumsPerPoint;
            Bytes.PutMeasure(block, at, Mean(_sums[sums], _sums[sums + 2]));
            Bytes.PutMeasure(block, at + 2, Mean(_sums[sums + 1], _sums[sums + 2]));
        }

        _log.Append();
        ClearPoints();
    }

    private static int Mean(int sum, int count) => count == 0 ? Measure.Absent : (sum + (count / 2)) / count;

    private void ClearPoints()
    {
        Array.Clear(_sums, 0, _sums.Length);
        _hasPoints = false;
    }
}
