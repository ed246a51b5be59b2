namespace QtPatch.Ecg;

/// <summary>Detections and breaks in the signal, waiting in order for the beat work.</summary>
internal sealed class EventQueue
{
    // Four seconds at the highest rate that is detected; the history holds little more.
    private const int Capacity = 16;
    private const int Mask = Capacity - 1;

    private readonly byte[] _kinds = new byte[Capacity];
    private readonly int[] _indices = new int[Capacity];

    // Only the low 32 bits, which the newest time makes whole again.
    private readonly int[] _timesMs = new int[Capacity];
    private long _newestMs;
    private int _first;

    // A field, because it is read after every block and a getter costs three times as much.
    public int Count;

    public SignalEvent FirstKind => (SignalEvent)_kinds[_first];

    public int FirstIndex => _indices[_first];

    public long FirstTimeMs => _newestMs - ((int)_newestMs - _timesMs[_first]);

    /// <summary>If the beat work was starved until the queue is full, what did not fit is recorded as a gap.</summary>
    public void Add(SignalEvent kind, int index, long timeMs)
    {
        if (Count == Capacity)
        {
            Count--;
            kind = kind == SignalEvent.Stop ? kind : SignalEvent.SamplesLost;
        }

        int slot = (_first + Count) & Mask;
        Count++;
        _kinds[slot] = (byte)kind;
        _indices[slot] = index;
        _timesMs[slot] = (int)timeMs;
        _newestMs = timeMs;
    }

    public void RemoveFirst()
    {
        _first = (_first + 1) & Mask;
        Count--;
    }
}
