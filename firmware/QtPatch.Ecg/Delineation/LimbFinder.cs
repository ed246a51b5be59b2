namespace QtPatch.Ecg;

/// <summary>Cuts one lead's trace into limbs, and keeps the steepest of them in order of time.</summary>
internal sealed class LimbFinder : Job
{
    public const int MostLimbs = 6;

    // A limb this many times less steep than the steepest is noise.
    private const int FaintParts = 16;
    private const int SamplesPerStep = 14;

    private readonly TWave _wave;
    private readonly LeadScale _scale;

    // One more than are kept, for the newest.
    private readonly Limb[] _limbs = new Limb[MostLimbs + 1];
    private int _count;
    private int _at;
    private int _sign;
    private int _peak;
    private int _steepest;
    private int _steepestSlope;
    private int _faint;
    private Stage _stage;

    public LimbFinder(TWave wave, LeadScale scale)
    {
        _wave = wave;
        _scale = scale;
        for (int i = 0; i < _limbs.Length; i++)
        {
            _limbs[i] = new Limb();
        }
    }

    private enum Stage
    {
        Follow,
        Record,
        TrailOff,
    }

    public Limb[] Limbs => _limbs;

    public int Count => _count;

    public Job Begin()
    {
        _sign = _count = 0;
        _faint = _scale.SteepestSlope / FaintParts;
        StartLimb(_wave.First);
        return this;
    }

    public override Job? Step()
    {
        if (_stage == Stage.Record)
        {
            Record();
        }
        else if (_count > MostLimbs)
        {
            DropFaintest();
        }
        else if (_at >= _wave.Last)
        {
            return Done;
        }
        else if (_stage == Stage.Follow)
        {
            Follow();
        }
        else
        {
            TrailOff();
        }

        return this;
    }

    private void StartLimb(int at)
    {
        int sign = _wave.Falls[at] < 0 ? -1 : 1;
        _peak = sign == _sign ? _peak : at;
        _sign = sign;
        _at = _steepest = at;
        _steepestSlope = 0;
        _stage = Stage.Follow;
    }

    private void Follow()
    {
        short[] falls = _wave.Falls;
        int at = _at, sign = _sign, steepest = _steepestSlope, last = _wave.Last - 1, next = falls[at] * sign;
        for (int stop = at + SamplesPerStep; at < stop; at++)
        {
            int slope = next;
            next = falls[at + 1] * sign;
            if (slope > steepest)
            {
                _steepest = at;
                steepest = slope;
            }

            if (next * Limb.EndParts <= steepest || at == last
                || (next > slope && slope * 100 < steepest * Limb.ShoulderPercent))
            {
                _stage = Stage.Record;
                break;
            }
        }

        _at = at;
        _steepestSlope = steepest;
    }

    private void Record()
    {
        int slope = _wave.Falls[_at] * _sign, next = _wave.Falls[_at + 1] * _sign;
        bool levelsOff = next * Limb.EndParts <= _steepestSlope;

        // What is steepest at the very start is the tail of the QRS.
        if (_steepest > _wave.First && _steepestSlope > _faint)
        {
            Limb limb = _limbs[_count++];
            limb.Peak = _peak;
            limb.Steepest = _steepest;
            limb.Slope = _steepestSlope;
            limb.Sign = _sign;
            limb.LevelsOff = levelsOff;
            limb.Return = Ints.Max((_sign * _wave.Heights[_peak]) - Ints.Abs(_wave.Heights[_at]), 0);
            limb.EndFine = (_at << Timebase.FineBits)
                + (levelsOff ? Timebase.Crossing(slope, next, _steepestSlope / Limb.EndParts) : 0);
        }

        _at++;
        _stage = Stage.TrailOff;
        if (!levelsOff)
        {
            StartLimb(_at);
        }
    }

    /// <summary>Passes over the rest of a limb and any faint ripples, until a slope that is not faint grows.</summary>
    private void TrailOff()
    {
        short[] falls = _wave.Falls;
        int at = _at, sign = _sign, faint = _faint, before = falls[at - 1] * sign;
        for (int stop = Ints.Min(at + SamplesPerStep, _wave.Last); at < stop; at++)
        {
            int slope = falls[at] * sign;
            if (slope < 0)
            {
                sign = _sign = -sign;
                _peak = at;
                slope = -slope;
                before = 0;
            }

            if (slope > faint && slope > before)
            {
                StartLimb(at);
                return;
            }

            before = slope;
        }

        _at = at;
    }

    private void DropFaintest()
    {
        Limb[] limbs = _limbs;
        int faintest = 0, least = int.MaxValue;
        for (int i = 0, count = _count; i < count; i++)
        {
            int slope = limbs[i].Slope;
            if (slope < least)
            {
                faintest = i;
                least = slope;
            }
        }

        Limb free = limbs[faintest];
        for (int i = faintest; i < MostLimbs; i++)
        {
            limbs[i] = limbs[i + 1];
        }

        limbs[MostLimbs] = free;
        _count--;
    }
}
