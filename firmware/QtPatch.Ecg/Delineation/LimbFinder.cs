namespace QtPatch.Ecg;

/// <summary>Cuts one lead's trace into limbs, and keeps the steepest of them in order of time.</summary>
internal sealed class LimbFinder
{
    public const int MostLimbs = 10;

    // A limb this many times less steep than the steepest is noise.
    private const int FaintParts = 12;
    private const int SamplesPerStep = 8;

    private readonly TWave _wave;

    // The slot after the last limb is the one being followed.
    private readonly Limb[] _limbs = new Limb[MostLimbs + 1];
    private int _at;
    private int _sign;
    private int _peak;
    private int _steepest;
    private int _steepestSlope;
    private int _steepestOfAll;
    private bool _isTrailingOff;

    public LimbFinder(TWave wave)
    {
        _wave = wave;
        for (int i = 0; i < _limbs.Length; i++)
        {
            _limbs[i] = new Limb();
        }
    }

    public Limb[] Limbs => _limbs;

    public int Count { get; private set; }

    public void Begin()
    {
        _at = _wave.First;
        _sign = _steepestOfAll = Count = 0;
        StartLimb();
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step()
    {
        if (Count > MostLimbs || _at >= _wave.Last)
        {
            return DropFaintest();
        }

        short[] falls = _wave.Falls;
        int stop = Ints.Min(_at + SamplesPerStep, _wave.Last);
        for (; _at < stop; _at++)
        {
            int slope = falls[_at] * _sign, next = falls[_at + 1] * _sign;
            if (_isTrailingOff)
            {
                if (next <= 0 || next > slope)
                {
                    _at += next <= 0 ? 1 : 0;
                    StartLimb();
                    return true;
                }

                continue;
            }

            if (slope > _steepestSlope)
            {
                _steepest = _at;
                _steepestSlope = slope;
            }

            bool levelsOff = next * Limb.EndParts <= _steepestSlope;
            if (levelsOff || _at + 1 == _wave.Last || (next > slope && Limb.IsShoulder(_steepestSlope, slope, next)))
            {
                EndLimb(levelsOff, slope, next);
                return true;
            }
        }

        return true;
    }

    private void StartLimb()
    {
        int sign = _wave.Falls[_at] < 0 ? -1 : 1;
        _peak = sign == _sign ? _peak : _at;
        _sign = sign;
        _steepest = _at;
        _steepestSlope = 0;
        _isTrailingOff = false;
    }

    private void EndLimb(bool levelsOff, int slope, int next)
    {
        // What is steepest at the very start is the tail of the QRS.
        if (_steepest > _wave.First && _steepestSlope > 0)
        {
            Limb limb = _limbs[Count++];
            limb.Peak = _peak;
            limb.Steepest = _steepest;
            limb.Fall = _steepestSlope * _sign;
            limb.LevelsOff = levelsOff;
            limb.EndFine = (_at << Timebase.FineBits)
                + (levelsOff ? Timebase.Crossing(slope, next, _steepestSlope / Limb.EndParts) : 0);
            _steepestOfAll = Ints.Max(_steepestOfAll, _steepestSlope);
        }

        _at++;
        _isTrailingOff = levelsOff && next > 0;
        if (!_isTrailingOff)
        {
            StartLimb();
        }
    }

    /// <summary>Returns whether there was a limb to drop.</summary>
    private bool DropFaintest()
    {
        int faintest = 0, least = int.MaxValue;
        for (int i = 0; i < Count; i++)
        {
            int slope = Ints.Abs(_limbs[i].Fall);
            if (slope < least)
            {
                faintest = i;
                least = slope;
            }
        }

        if (Count <= MostLimbs && least > _steepestOfAll / FaintParts)
        {
            return false;
        }

        Limb[] limbs = _limbs;
        Limb free = limbs[faintest];
        for (int i = faintest; i < MostLimbs; i++)
        {
            limbs[i] = limbs[i + 1];
        }

        limbs[MostLimbs] = free;
        Count--;
        return true;
    }
}
