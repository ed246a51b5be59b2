using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// Gives the chip a source's next sample at each conversion, whatever the board's clock says. It stands still on the
/// first sample with signal until it is played, and the opening from there can be played again although the source
/// streams.
/// </summary>
internal sealed class Tape(ISignalSource source, int openingSamples, VirtualFrontEnd frontEnd) : ISignalSource
{
    // More than a chip's filter and FIFO together hold, which is how far the tape runs ahead of the firmware.
    private const int MostSamplesAhead = 64;

    private readonly List<double[]> _opening = [];
    private readonly double _delayPeriods =
        frontEnd == VirtualFrontEnd.Ads1293 ? Ads1293Model.DelayPeriods : Max30003Model.DelayPeriods;

    private long _openingStart;
    private long _position;
    private bool _isPlaying;

    public int LeadCount => source.LeadCount;

    /// <summary>The samples since it was last played that had no signal in any lead.</summary>
    public long SilentSamples { get; private set; }

    /// <summary>
    /// After <see cref="Play"/>, this many results come before that of the source's time 0. It is the length of the
    /// chip's filter.
    /// </summary>
    public int LeadInSamples { get; } = frontEnd == VirtualFrontEnd.Ads1293 ? 4 : 21;

    public long Conversions { get; private set; }

    /// <summary>Winds past any silence at the beginning, and returns how many samples that was.</summary>
    public long FindOpening(long mostSamples, int periodNs)
    {
        var microvolts = new double[LeadCount];
        Read(periodNs, microvolts);
        while (IsSilent(microvolts) && _position < mostSamples)
        {
            _position++;
            Read(periodNs, microvolts);
        }

        _opening.Add(microvolts);
        _openingStart = _position;
        return _openingStart;
    }

    public void PlayOpening() => (_position, _isPlaying) = (_openingStart, true);

    /// <summary>Runs from the beginning.</summary>
    public void Play() => (_position, _isPlaying, SilentSamples) = (0, true, 0);

    public void Sample(long timeNs, int periodNs, double[] microvolts)
    {
        long intoOpening = _position - _openingStart;
        if (intoOpening < 0)
        {
            Array.Fill(microvolts, double.NaN, 0, LeadCount);
        }
        else if (intoOpening < _opening.Count)
        {
            _opening[(int)intoOpening].CopyTo(microvolts, 0);
        }
        else
        {
            Read(periodNs, microvolts);
            if (intoOpening < openingSamples + MostSamplesAhead)
            {
                _opening.Add([.. microvolts]);
            }
        }

        if (IsSilent(microvolts))
        {
            SilentSamples++;
        }

        _position += _isPlaying ? 1 : 0;
        Conversions++;
    }

    private void Read(int periodNs, double[] microvolts)
    {
        // Running ahead by the chip's delay takes that delay out of every reported time.
        double periods = _position - LeadInSamples + _delayPeriods;
        source.Sample((long)(Math.Max(0, periods) * periodNs), periodNs, microvolts);
    }

    private bool IsSilent(double[] microvolts) =>
        double.IsNaN(microvolts[0]) && microvolts.Take(LeadCount).All(double.IsNaN);
}
