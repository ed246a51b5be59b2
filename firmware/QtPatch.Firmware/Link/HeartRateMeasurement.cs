using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>The standard Heart Rate Measurement: the RR intervals since the last one, and their mean rate.</summary>
internal sealed class HeartRateMeasurement
{
    private const int ContactDetected = 0x02;
    private const int ContactSupported = 0x04;
    private const int HasRrIntervals = 0x10;
    private const int RrAt = 2;

    public readonly byte[] Value = new byte[20];

    public bool IsDue;

    private int _length = RrAt;
    private int _rrSumMs;

    public void Add(int rrMs)
    {
        if (rrMs != Measure.Absent && _length < Value.Length)
        {
            // The characteristic counts in 1/1024 s.
            Bytes.Put16(Value, _length, ((rrMs * 1024) + 500) / 1000);
            _length += 2;
            _rrSumMs += rrMs;
        }
    }

    /// <summary>Once a second. Without beats there is nothing to say, except that contact is lost.</summary>
    public void Offer(bool hasContact) => IsDue = _rrSumMs > 0 || !hasContact;

    /// <summary>Completes the value and returns its length.</summary>
    public int Build()
    {
        int rateBpm = _rrSumMs == 0 ? 0 : ((60_000 * ((_length - RrAt) / 2)) + (_rrSumMs / 2)) / _rrSumMs;
        Value[0] = (byte)(_rrSumMs == 0 ? ContactSupported : ContactSupported | ContactDetected | HasRrIntervals);
        Value[1] = (byte)(rateBpm < byte.MaxValue ? rateBpm : byte.MaxValue);
        return _length;
    }

    public void Clear()
    {
        IsDue = false;
        _length = RrAt;
        _rrSumMs = 0;
    }
}
