using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Adds up the windows of one point of the trend.</summary>
internal sealed class TrendSums
{
    // Of the windows with a QTc or an estimate, and how many of them may be long.
    private int _count;
    private int _rrMs;
    private int _mayBeLongCount;

    private int _qtcCount;
    private int _qtcMs;

    private int _estimateCount;
    private int _estimateMs;
    private int _lowMs;

    // Of the ranges that are not open.
    private int _highCount;
    private int _highMs;

    /// <summary>Returns whether the window had anything to add.</summary>
    public bool Add(QtWindow window)
    {
        bool hasQtc = window.QtcMs != Measure.Absent, hasEstimate = window.QtcEstimateMs != Measure.Absent;
        if (hasQtc)
        {
            _qtcCount++;
            _qtcMs += window.QtcMs;
        }

        if (hasEstimate)
        {
            _estimateCount++;
            _estimateMs += window.QtcEstimateMs;
            _lowMs += window.QtcLowMs;
        }

        if (window.QtcHighMs != Measure.Absent)
        {
            _highCount++;
            _highMs += window.QtcHighMs;
        }

        if (hasQtc || hasEstimate)
        {
            _count++;
            _rrMs += window.SmoothedRrMs;
            _mayBeLongCount += window.MayBeLong ? 1 : 0;
        }

        return hasQtc || hasEstimate;
    }

    /// <summary>The range is open, and QT may be long, if that is so in half of the windows.</summary>
    public void Write(byte[] bytes, int blockAt, int point)
    {
        int at = blockAt + TrendBlock.PointsAt + (point * TrendBlock.PointBytes);
        Bytes.PutMeasure(bytes, at, Mean(_qtcMs, _qtcCount));
        Bytes.PutMeasure(bytes, at + 2, Mean(_rrMs, _count));

        at = blockAt + TrendBlock.RangesAt + (point * TrendBlock.RangeBytes);
        Bytes.PutMeasure(bytes, at, Mean(_estimateMs, _estimateCount));
        Bytes.PutMeasure(bytes, at + 2, Mean(_lowMs, _estimateCount));
        Bytes.PutMeasure(bytes, at + 4, 2 * _highCount > _estimateCount ? Mean(_highMs, _highCount) : Measure.Absent);
        bytes[at + 6] = (byte)(_mayBeLongCount > 0 && 2 * _mayBeLongCount >= _count ? TrendBlock.MayBeLongFlag : 0);
    }

    public void Clear()
    {
        _count = _rrMs = _mayBeLongCount = _qtcCount = _qtcMs = 0;
        _estimateCount = _estimateMs = _lowMs = _highCount = _highMs = 0;
    }

    private static int Mean(int sum, int count) => count == 0 ? Measure.Absent : (sum + (count / 2)) / count;
}
