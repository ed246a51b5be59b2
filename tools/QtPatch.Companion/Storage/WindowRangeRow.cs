using System.Runtime.InteropServices;
using QtPatch.Ecg;
using static QtPatch.Companion.StoredMeasure;

namespace QtPatch.Companion;

/// <summary>
/// A window's estimate and range, and all of its alerts, of which a <see cref="WindowRow"/> holds only the first eight.
/// It is stored under the same start, and its layout never changes either.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly struct WindowRangeRow(QtWindow window)
{
    private const short MayBeLongFlag = 1;

    private readonly long _startUtcMs = window.StartMs;
    private readonly int _alerts = (int)window.Alerts;
    private readonly short _estimateMs = Pack(window.QtcEstimateMs);
    private readonly short _lowMs = Pack(window.QtcLowMs);
    private readonly short _highMs = Pack(window.QtcHighMs);
    private readonly short _flags = window.MayBeLong ? MayBeLongFlag : default;

    public long StartUtcMs => _startUtcMs;

    public void AddTo(QtWindow? target)
    {
        target?.Alerts = (Alerts)_alerts;
        target?.QtcEstimateMs = Unpack(_estimateMs);
        target?.QtcLowMs = Unpack(_lowMs);
        target?.QtcHighMs = Unpack(_highMs);
        target?.MayBeLong = (_flags & MayBeLongFlag) != 0;
    }
}
