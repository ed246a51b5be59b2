namespace QtPatch.Ecg;

/// <summary>
/// Remembers where in the history a straight line stands in for lost samples, so that no mark is placed there and no
/// averaged QRS uses it.
/// </summary>
internal sealed class BridgeLog
{
    private const int Capacity = 8;

    // The filter delays a bridge by two samples, and smears it by one each way.
    private const int FirstDelay = 1;
    private const int LastDelay = 3;

    private readonly int[] _firsts = new int[Capacity];
    private readonly int[] _lasts = new int[Capacity];
    private int _oldest;
    private int _count;

    /// <summary>The bridged samples that <see cref="Touches"/> last found, from the first to the last.</summary>
    public int First { get; private set; }

    public int Last { get; private set; }

    /// <summary>Whether one more can be remembered. A signal with more than that is not worth bridging.</summary>
    public bool HasRoom(int index)
    {
        Forget(index);
        return _count < Capacity;
    }

    /// <param name="index">Of the first sample that is bridged.</param>
    public void Add(int index, int samples)
    {
        int slot = (_oldest + _count) % Capacity;
        _firsts[slot] = index + FirstDelay;
        _lasts[slot] = index + samples - 1 + LastDelay;
        _count++;
    }

    /// <summary>Whether any sample from one index to another was bridged.</summary>
    public bool Touches(int from, int to)
    {
        if (_count == 0)
        {
            return false;
        }

        Forget(from);
        bool touches = false;
        for (int i = 0; i < _count; i++)
        {
            int slot = (_oldest + i) % Capacity;
            if (_lasts[slot] - from >= 0 && to - _firsts[slot] >= 0)
            {
                First = touches ? First : _firsts[slot];
                Last = _lasts[slot];
                touches = true;
            }
        }

        return touches;
    }

    private void Forget(int index)
    {
        while (_count > 0 && index - _lasts[_oldest] > LeadFilter.HistoryLength)
        {
            _oldest = (_oldest + 1) % Capacity;
            _count--;
        }
    }
}
