using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// Gives the chip a source's next sample at each conversion, whatever the board's clock says. It stands still on the
/// first sample until it is played, and its opening can be played again although the source streams.
/// </summary>
internal sealed class Tape(ISignalSource source, int openingSamples, VirtualFrontEnd frontEnd) : ISignalSource
{
    // More than a chip's filter and FIFO together hold, which is how far the tape runs ahead of the firmware.
    private const int MostSamplesAhead = 64;

    private readonly List<double[]> _opening = [];
    private readonly double _delayPeriods =
        frontEnd == VirtualFrontEnd.Ads1293 ? Ads1293Model.DelayPeriods : Max30003Model.DelayPeriods;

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

    /// <summary>Runs from the beginning.</summary>
    public void Play() => (_position, _isPlaying, SilentSamples) = (0, true, 0);

    public void Sample(long timeNs, int periodNs, double[] microvolts)
    {
        if (_position < _opening.Count)
        {
            _opening[(int)_position].CopyTo(microvolts, 0);
        }
        else
        {
            // Running ahead by the chip's delay takes that delay out of every reported time.
            double periods = _position - LeadInSamples + _delayPeriods;
            source.Sample((long)(Math.Max(0, periods) * periodNs), periodNs, microvolts);
            if (_position < openingSamples + MostSamplesAhead)
            {
                _opening.Add([.. microvolts]);
            }
        }

        if (double.IsNaN(microvolts[0]) && microvolts.Take(LeadCount).All(double.IsNaN))
        {
            SilentSamples++;
        }

        _position += _isPlaying ? 1 : 0;
        Conversions++;
    }
}
