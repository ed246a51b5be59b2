namespace QtPatch.Ecg;

/// <summary>A way to place the end of an upright T wave whose last limb is known.</summary>
internal abstract class TEndLocator
{
    /// <summary>The wave was still going at its last sample, where the next beat begins.</summary>
    protected const QtStatus Unfinished = QtStatus.TFusedWithP;

    protected const int SamplesPerPace = 16;

    protected readonly TWave Wave;
    protected readonly IPacer Pacer;

    protected TEndLocator(TWave wave, IPacer pacer)
    {
        Wave = wave;
        Pacer = pacer;
    }

    public int EndFine { get; private set; }

    /// <summary>How much of the trace the method needs around the limb.</summary>
    public virtual int SamplesBeforePeak => 0;

    public virtual int SamplesAfterEnd => 0;

    public static TEndLocator For(TEndMethod method, TWave wave, IPacer pacer) => method switch
    {
        TEndMethod.Threshold => new LevelThreshold(wave, pacer),
        TEndMethod.SlopeIntercept => new SlopeIntercept(wave, pacer),
        TEndMethod.LeastSquares => new LeastSquaresIntercept(wave, pacer),
        TEndMethod.Area => new AreaShare(wave, pacer),
        TEndMethod.Parabola => new ParabolaTangent(wave, pacer),
        TEndMethod.CurveLength => new CurveLength(wave, pacer),
        _ => new DerivativeThreshold(wave, pacer),
    };

    /// <summary>Sets <see cref="EndFine"/>, or returns why the wave has no end.</summary>
    /// <param name="peak">The top of the last lobe.</param>
    /// <param name="steepest">Where the last limb falls fastest.</param>
    /// <param name="limb">The limb as it is on the average.</param>
    public abstract QtStatus Locate(int peak, int steepest, Limb limb);

    protected QtStatus EndAt(int endFine)
    {
        EndFine = endFine;
        return QtStatus.Measured;
    }

    /// <summary>For a loop over the samples.</summary>
    protected void PaceAt(int i)
    {
        if (i % SamplesPerPace == 0)
        {
            Pacer.Pace();
        }
    }
}
