namespace QtPatch.Ecg;

/// <summary>
/// Remembers where the last windows' own evidence put the T end, and favours a limb that ends there. So QT does not
/// jump between two readings of one wave. The favour is limited and never feeds itself, so a real change has replaced
/// the memory within a minute.
/// </summary>
internal sealed class WaveMemory
{
    private const int Windows = 4;
    private const int LifeMs = 90_000;

    // Each window adds this much to the score of a limb that ends where its own did, and nothing from this far away.
    private const int FavourPerWindow = 320;
    private const int ReachMs = 45;
    private const int AgreementReachMs = 25;

    private readonly int[] _qtsMs = new int[Windows];
    private readonly long[] _timesMs = new long[Windows];
    private int _count;
    private int _next;

    public void Forget() => _count = _next = 0;

    /// <param name="qtMs">What the window's vote gave, before any favour.</param>
    public void Add(int qtMs, long timeMs)
    {
        _qtsMs[_next] = qtMs;
        _timesMs[_next] = timeMs;
        _next = (_next + 1) % Windows;
        _count = Ints.Min(_count + 1, Windows);
    }

    /// <summary>What to add to the score of a limb that gives a QT.</summary>
    public int FavourFor(int qtMs, long timeMs) => FavourPerWindow * Nearness(qtMs, timeMs, ReachMs, out _) / 100;

    /// <summary>How well a QT agrees with the last windows; absent if there are none.</summary>
    public int AgreementPercent(int qtMs, long timeMs)
    {
        int nearness = Nearness(qtMs, timeMs, AgreementReachMs, out int windows);
        return windows == 0 ? Measure.Absent : nearness / windows;
    }

    /// <summary>Each recent window adds up to 100.</summary>
    private int Nearness(int qtMs, long timeMs, int reachMs, out int windows)
    {
        int nearness = 0;
        windows = 0;
        for (int i = 0; i < _count; i++)
        {
            if (timeMs - _timesMs[i] <= LifeMs)
            {
                nearness += Ints.Max(100 - (100 * Ints.Abs(qtMs - _qtsMs[i]) / reachMs), 0);
                windows++;
            }
        }

        return nearness;
    }
}
