namespace QtPatch.Ecg;

/// <summary>Brings a faster front end down to 200 Hz: each output is the mean of the input over its 5 ms.</summary>
internal sealed class RateConverter
{
    // Every period of the ADS1293 is a whole number of these, 32 to an output. 400 mV times 32 fits with room.
    public const int TickNs = 156_250;
    private const int TicksPerOutput = Timebase.PeriodNs / TickNs;

    private readonly int[] _sums;
    private readonly int _ticksPerInput;
    private int _ticks;

    public RateConverter(int leadCount, int samplePeriodNs)
    {
        _sums = new int[leadCount];
        _ticksPerInput = samplePeriodNs / TickNs;
        Output = new int[leadCount];
    }

    public int[] Output { get; }

    /// <summary>Input time that is not yet in an output.</summary>
    public int PendingNs => _ticks * TickNs;

    /// <summary>Returns whether this input completed an <see cref="Output"/>.</summary>
    public bool Push(int[] microvolts, int at)
    {
        int taken = Ints.Min(_ticksPerInput, TicksPerOutput - _ticks);
        bool completes = _ticks + taken == TicksPerOutput;
        for (int lead = 0; lead < _sums.Length; lead++)
        {
            int sum = (_ticks == 0 ? 0 : _sums[lead]) + (microvolts[at + lead] * taken);
            if (completes)
            {
                Output[lead] = sum / TicksPerOutput;
                sum = microvolts[at + lead] * (_ticksPerInput - taken);
            }

            _sums[lead] = sum;
        }

        _ticks = completes ? _ticksPerInput - taken : _ticks + taken;
        return completes;
    }

    public void Clear() => _ticks = 0;
}
