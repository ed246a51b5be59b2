namespace QtPatch.Ecg;

/// <summary>
/// A way to place the end of an upright T wave whose last limb is known. A method visits samples one by one until it
/// calls <see cref="Found"/> or <see cref="Refuse"/>; this class spreads the visits over slices.
/// </summary>
internal abstract class TEndLocator : Job
{
    private int _next;
    private int _last;
    private bool _isDone;

    public QtStatus Status { get; private set; }

    public int EndFine { get; private set; }

    /// <summary>How much of the trace the method needs around the limb.</summary>
    public virtual int SamplesBeforePeak => 0;

    public virtual int SamplesAfterEnd => 0;

    /// <summary>A visit may take in several samples, if fewer visits are made.</summary>
    protected virtual int VisitsPerStep => 6;

    protected short[] Heights { get; private set; } = null!;

    protected short[] Falls { get; private set; } = null!;

    public static TEndLocator For(TEndMethod method) => method switch
    {
        TEndMethod.Threshold => new LevelThreshold(),
        TEndMethod.SlopeIntercept => new SlopeIntercept(),
        TEndMethod.LeastSquares => new LeastSquaresIntercept(),
        TEndMethod.Area => new AreaShare(),
        TEndMethod.Parabola => new ParabolaTangent(),
        TEndMethod.CurveLength => new CurveLength(),
        _ => new DerivativeThreshold(),
    };

    public Job Begin(TWave wave, TLandmarks landmarks)
    {
        Heights = wave.Heights;
        Falls = wave.Falls;
        _last = wave.Last;
        _isDone = false;
        _next = Start(wave, landmarks);
        if (Falls[landmarks.Steepest] <= 0)
        {
            Refuse(QtStatus.FlatT);
        }

        return this;
    }

    public override Job? Step()
    {
        for (int left = VisitsPerStep; left > 0 && !_isDone; left--)
        {
            if (_next > _last)
            {
                // The wave was still going where the next beat begins.
                Refuse(QtStatus.TFusedWithP);
            }
            else
            {
                _next = Visit(_next);
            }
        }

        return _isDone ? Done : this;
    }

    /// <summary>Returns the first sample to visit.</summary>
    protected abstract int Start(TWave wave, TLandmarks landmarks);

    /// <summary>Returns the next sample to visit.</summary>
    protected abstract int Visit(int i);

    protected int Found(int endFine)
    {
        EndFine = endFine;
        Status = QtStatus.Measured;
        _isDone = true;
        return 0;
    }

    protected int Refuse(QtStatus reason)
    {
        Status = reason;
        _isDone = true;
        return 0;
    }
}
