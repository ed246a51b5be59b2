namespace QtPatch.Ecg;

/// <summary>
/// The curve-length transform of Zong, Saeed and Heldt (2006): how much longer than a level line the next 160 ms of
/// the trace are. The T wave ends where that lies furthest below the chord from its top to the end of the search.
/// </summary>
internal sealed class CurveLength : TEndLocator
{
    private const int Window = 160 / Timebase.PeriodMs;

    // The paper sets 1 ms against one count of 0.5 µV. Lengths are in 1/16 µV.
    private const int FractionBits = 4;
    private const int LevelStep = (Timebase.PeriodMs << FractionBits) / 2;

    private readonly short[] _excess = new short[AveragedBeat.Capacity];
    private int _first;
    private int _last;
    private int _length;
    private int _top;
    private int _topLength;
    private int _end;
    private int _depth;
    private bool _isTransformed;

    public override int SamplesAfterEnd => 60 / Timebase.PeriodMs;

    protected override int VisitsPerStep => 2;

    protected override int Start(TWave wave, TLandmarks landmarks)
    {
        _first = landmarks.Peak;
        _length = _topLength = _depth = 0;
        _isTransformed = false;
        return _last = wave.Last;
    }

    protected override int Visit(int i) => _isTransformed ? SearchForward(i) : TransformBackward(i);

    private int TransformBackward(int i)
    {
        int rise = Ints.Clamp((Falls[i] << FractionBits) / TWave.FallGain, -short.MaxValue, short.MaxValue);
        _excess[i] = (short)(Ints.Sqrt((LevelStep * LevelStep) + (rise * rise)) - LevelStep);
        _length += _excess[i] - LeavingAt(i);
        if (_length > _topLength)
        {
            _top = i;
            _topLength = _length;
        }

        if (i > _first)
        {
            return i - 1;
        }

        _isTransformed = true;
        _length = _topLength;
        return _topLength > 0 && _top < _last ? _top : Refuse(QtStatus.FlatT);
    }

    private int SearchForward(int i)
    {
        int depth = (_topLength * (_last - i) / (_last - _top)) - _length;
        if (depth > _depth)
        {
            _depth = depth;
            _end = i;
        }

        _length -= _excess[i] - LeavingAt(i);
        return i < _last ? i + 1 : _depth > 0 ? Found(_end << Timebase.FineBits) : Refuse(QtStatus.TFusedWithP);
    }

    // Past the end of the search the trace counts as level, as the paper levels the next P and QRS.
    private int LeavingAt(int i) => i + Window <= _last ? _excess[i + Window] : 0;
}
