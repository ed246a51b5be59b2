using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// Gives the chip a source's next sample at each conversion, whatever the board's clock says. It stands still on the
/// first sample with signal until it is played, and the opening from there can be played again although the source
/// streams.
/// </summary>
internal sealed class Tape(ISignalSource source, int openingSamples, int periodNs, VirtualFrontEnd frontEnd)
    : ISignalSource
{
    // More than a chip's filter and FIFO together hold, which is how far the tape runs ahead of the firmware.
    private const int MostSamplesAhead = 64;

    private const int BlockSamples = 1024;

    private readonly List<double[]> _opening = [];
    private readonly double[][] _block = [.. new int[source.LeadCount].Select(_ => new double[BlockSamples])];
    private readonly double _delayPeriods =
        frontEnd == VirtualFrontEnd.Ads1293 ? Ads1293Model.DelayPeriods : Max30003Model.DelayPeriods;

    private long _blockStart;
    private long _blockEnd;
    private long _openingStart;
    private long _position;
    private bool _isPlaying;

    public int LeadCount { get; } = source.LeadCount;

    /// <summary>The samples since it was last played that had no signal in any lead.</summary>
    public long SilentSamples { get; private set; }

    /// <summary>
    /// After <see cref="Play"/>, this many results come before that of the source's time 0. It is the length of the
    /// chip's filter.
    /// </summary>
    public int LeadInSamples { get; } = frontEnd == VirtualFrontEnd.Ads1293 ? 4 : 21;

    public long Conversions { get; private set; }

    // Running ahead by the chip's delay takes that delay out of every reported time.
    private long TimeNs => (long)(Math.Max(0, _position - LeadInSamples + _delayPeriods) * periodNs);

    /// <summary>Winds past any silence at the beginning, and returns how many samples that was.</summary>
    public long FindOpening(long mostSamples)
    {
        var microvolts = new double[LeadCount];
        Read(microvolts);
        while (IsSilent(microvolts) && _position < mostSamples)
        {
            _position++;
            Read(microvolts);
        }

        _opening.Add(microvolts);
        _openingStart = _position;
        return _openingStart;
    }

    public void PlayOpening() => (_position, _isPlaying) = (_openingStart, true);

    /// <summary>Runs from the beginning.</summary>
    public void Play() => (_position, _isPlaying, SilentSamples) = (0, true, 0);

    /// <summary>
    /// The samples that come next, as [lead][sample], without moving on. There are none within the opening, or from a
    /// source that has no blocks.
    /// </summary>
    public (double[][] Block, int First, int Count) LookAhead(int most)
    {
        if (_position - _openingStart < openingSamples + MostSamplesAhead || source is not IBlockSource blocks)
        {
            return (_block, 0, 0);
        }

        if (_position >= _blockEnd)
        {
            int count = Math.Min(most, BlockSamples);
            blocks.Sample(TimeNs, periodNs, _block, count);
            (_blockStart, _blockEnd) = (_position, _position + count);
        }

        return (_block, (int)(_position - _blockStart), (int)Math.Min(most, _blockEnd - _position));
    }

    /// <summary>Moves past samples with signal that <see cref="LookAhead"/> has shown.</summary>
    public void Skip(int samples) => _position += samples;

    void ISignalSource.Sample(long timeNs, int chipPeriodNs, double[] microvolts)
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
            Read(microvolts);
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

    private void Read(double[] microvolts)
    {
        if (_position >= _blockEnd)
        {
            source.Sample(TimeNs, periodNs, microvolts);
            return;
        }

        for (int lead = 0; lead < LeadCount; lead++)
        {
            microvolts[lead] = _block[lead][_position - _blockStart];
        }
    }

    private bool IsSilent(double[] microvolts) =>
        double.IsNaN(microvolts[0]) && !microvolts.AsSpan(0, LeadCount).ContainsAnyExcept(double.NaN);
}
