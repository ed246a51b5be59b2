namespace QtPatch.Ecg;

/// <summary>
/// Tells a tall, late T wave from a small wide beat. The T wave is blunt, and it comes at the same time after every
/// beat; a ventricular beat is seldom both.
/// </summary>
internal sealed class TallTWatch
{
    // On a smooth wave a second difference shrinks with the square of its spacing. The corners of a QRS keep it up.
    private const int Narrow = 40 / Timebase.PeriodMs;
    private const int Wide = 3 * Narrow;
    private const int BluntPercent = 27;
    private const int SameDelaySamples = 50 / Timebase.PeriodMs;
    private const int Mask = LeadFilter.HistoryMask;

    // Between two T waves lies one beat, or two if the first T wave was taken for a beat itself.
    private const int MostBeatsBetween = 2;

    private int _beatsSinceLast = MostBeatsBetween + 1;
    private int _lastDelay;

    public void OnBeat() => _beatsSinceLast = Ints.Min(_beatsSinceLast + 1, MostBeatsBetween + 1);

    /// <summary>Whether the last beat had a blunt wave this long after it.</summary>
    public bool IsDueAt(int delay) =>
        _beatsSinceLast <= MostBeatsBetween && Ints.Abs(delay - _lastDelay) <= SameDelaySamples;

    /// <summary>Judges a peak at an index, which comes some samples after a larger beat.</summary>
    public bool IsT(short[] history, int index, int delay)
    {
        if (!IsBlunt(history, index))
        {
            return false;
        }

        bool recurs = IsDueAt(delay);
        _beatsSinceLast = 0;
        _lastDelay = delay;
        return recurs;
    }

    public static bool IsBlunt(short[] y, int index)
    {
        int narrow = 0, wide = 0;
        for (int i = index - Narrow; i <= index + Narrow; i += Narrow / 2)
        {
            int twice = 2 * y[i & Mask];
            int near = (short)(y[(i - Narrow) & Mask] - twice + y[(i + Narrow) & Mask]);
            int far = (short)(y[(i - Wide) & Mask] - twice + y[(i + Wide) & Mask]);
            narrow += near < 0 ? -near : near;
            wide += far < 0 ? -far : far;
        }

        return narrow * 100 < wide * BluntPercent;
    }
}
