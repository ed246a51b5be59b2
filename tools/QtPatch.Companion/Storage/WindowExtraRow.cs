using System.Runtime.InteropServices;
using QtPatch.Ecg;
using static QtPatch.Companion.StoredMeasure;

namespace QtPatch.Companion;

/// <summary>
/// What a window has beyond its <see cref="WindowRow"/>, under the same start. This layout never changes either.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly struct WindowExtraRow(QtWindow window)
{
    private readonly long _startUtcMs = window.StartMs;
    private readonly short _qtcAtLeastMs = Pack(window.QtcAtLeastMs);
    private readonly short _qtcLessWideQrsMs = Pack(window.QtcLessWideQrsMs);
    private readonly short _prMs = Pack(window.PrMs);

    public long StartUtcMs => _startUtcMs;

    public void AddTo(QtWindow? target)
    {
        target?.QtcAtLeastMs = Unpack(_qtcAtLeastMs);
        target?.QtcLessWideQrsMs = Unpack(_qtcLessWideQrsMs);
        target?.PrMs = Unpack(_prMs);
    }
}
