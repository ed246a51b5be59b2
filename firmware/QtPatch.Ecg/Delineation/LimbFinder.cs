namespace QtPatch.Ecg;

/// <summary>Cuts one lead's trace into limbs, and keeps the steepest of them in order of time.</summary>
internal sealed class LimbFinder
{
    public const int MostLimbs = 6;

    // A limb this many times less steep than the steepest is noise.
    private const int FaintParts = 16;
    private const int LongestTail = 80 / Timebase.PeriodMs;
    private const int SamplesPerPace = 16;

    /// <summary>The first <see cref="Count"/> are in use. The next is the one being followed.</summary>
    public readonly Limb[] Limbs = new Limb[MostLimbs + 1];

    private readonly TWave _wave;
    private readonly IPacer _pacer;

    // Which way the trace is going, as a limb's sign, and the sample at which it turned that way.
    private int _sign;
    private int _turn;

    public LimbFinder(TWave wave, IPacer pacer)
    {
        _wave = wave;
        _pacer = pacer;
        for (int i = 0; i < Limbs.Length; i++)
        {
            Limbs[i] = new Limb();
        }
    }

    public int Count { get; private set; }

    public void Find(int steepestSlope)
    {
        int faintSlope = steepestSlope / FaintParts;
        Count = _sign = 0;
        for (int at = _wave.First; at < _wave.Last;)
        {
            Limb limb = Limbs[Count];
            at = Follow(limb, at) + 1;
            bool levelsOff = limb.LevelsOff;

            // What is steepest at the very start is the tail of the QRS.
            if (limb.Steepest > _wave.First && limb.Slope > faintSlope)
            {
                FindOtherEnds(limb, at - 1);
                Keep();
            }

            at = levelsOff ? TrailOff(at, faintSlope) : at;
        }
    }

    /// <summary>Describes the limb that starts at a sample, and returns its last.</summary>
    private int Follow(Limb limb, int start)
    {
        _pacer.Pace();
        short[] falls = _wave.Falls;
        int sign = falls[start] < 0 ? -1 : 1;
        _turn = sign == _sign ? _turn : start;
        _sign = sign;
        limb.Steepest = start;

        int at = start, last = _wave.Last - 1;
        int steepest = 0, slope = falls[at] * sign, next;
        while (true)
        {
            next = falls[at + 1] * sign;
            if (slope > steepest)
            {
                limb.Steepest = at;
                steepest = slope;
            }

            bool isShoulder = next > slope && slope * 100 < steepest * Limb.ShoulderPercent;
            if (next * Limb.EndParts <= steepest || isShoulder || at == last)
            {
                break;
            }

            slope = next;
            at++;
            if (at % SamplesPerPace == 0)
            {
                _pacer.Pace();
            }
        }

        _pacer.Pace();
        limb.Peak = _turn;
        limb.Sign = sign;
        limb.Slope = steepest;
        limb.LevelsOff = next * Limb.EndParts <= steepest;
        limb.Return = Ints.Max((sign * _wave.Heights[_turn]) - Ints.Abs(_wave.Heights[at]), 0);
        limb.EndFine = (at << Timebase.FineBits)
            + (limb.LevelsOff ? Timebase.Crossing(slope, next, steepest / Limb.EndParts) : 0);
        return at;
    }

    /// <summary>Finds where a limb passes the thresholds on either side of the usual one.</summary>
    private void FindOtherEnds(Limb limb, int end)
    {
        _pacer.Pace();
        short[] falls = _wave.Falls;
        int sign = limb.Sign;
        int threshold = limb.Slope / Limb.EarlyEndParts;
        int at = end;
        while (at > limb.Steepest && falls[at] * sign <= threshold)
        {
            at--;
        }

        limb.EarlyEndFine = Ints.Min(CrossingFine(at, sign, threshold), limb.EndFine);
        limb.LateEndFine = limb.EndFine;
        if (!limb.LevelsOff)
        {
            return;
        }

        // A tail may waver, but one that is steep again belongs to another limb.
        _pacer.Pace();
        int last = Ints.Min(end + LongestTail, _wave.Last - 1), steep = limb.Slope / 3;
        threshold = limb.Slope / Limb.LateEndParts;
        at = end;
        while (at < last && falls[at + 1] * sign > threshold && falls[at + 1] * sign <= steep)
        {
            at++;
        }

        limb.LateEndFine = Ints.Max(CrossingFine(at, sign, threshold), limb.EndFine);
    }

    private int CrossingFine(int at, int sign, int threshold) =>
        (at << Timebase.FineBits) + Timebase.Crossing(_wave.Falls[at] * sign, _wave.Falls[at + 1] * sign, threshold);

    /// <summary>Passes over the rest of a limb and any faint ripples, until a slope that is not faint grows.</summary>
    private int TrailOff(int at, int faintSlope)
    {
        _pacer.Pace();
        short[] falls = _wave.Falls;
        int sign = _sign, before = falls[at - 1] * sign;
        for (int last = _wave.Last; at < last; at++)
        {
            if (at % SamplesPerPace == 0)
            {
                _pacer.Pace();
            }

            int slope = falls[at] * sign;
            if (slope < 0)
            {
                sign = -sign;
                slope = -slope;
                before = 0;
                _turn = at;
            }

            if (slope > faintSlope && slope > before)
            {
                break;
            }

            before = slope;
        }

        _sign = sign;
        return at;
    }

    /// <summary>Keeps the limb just followed. If that makes too many, the faintest goes.</summary>
    private void Keep()
    {
        if (Count < MostLimbs)
        {
            Count++;
            return;
        }

        int faintest = 0;
        for (int i = 1; i <= MostLimbs; i++)
        {
            faintest = Limbs[i].Slope < Limbs[faintest].Slope ? i : faintest;
        }

        Limb free = Limbs[faintest];
        for (int i = faintest; i < MostLimbs; i++)
        {
            Limbs[i] = Limbs[i + 1];
        }

        Limbs[MostLimbs] = free;
    }
}
