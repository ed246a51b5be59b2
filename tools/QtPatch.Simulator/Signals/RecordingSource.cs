using System.Runtime.CompilerServices;

namespace QtPatch.Simulator;

/// <summary>Fills a block, [lead][sample], with NaN in a gap. Returns the samples a lead, and 0 at the end.</summary>
public delegate int FrameReader(double[][] microvolts);

/// <summary>
/// A recording at any rate, resampled without delay or aliasing as it streams by. A gap of over 15 ms reads as
/// a lead without contact. Before its start and after its end, it holds the value there.
/// </summary>
public sealed class RecordingSource : ISignalSource, IBlockSource
{
    private const int BlockFrames = 4096;

    // As much as the firmware bridges when it loses samples itself.
    private const long LongestBridgeNs = 15_000_000;

    private readonly FrameReader _read;
    private readonly double _framesPerNs;
    private readonly double[][] _block;
    private SincKernel? _kernel;
    private LeadBuffer[] _leads = [];
    private int _periodNs;

    // The buffers hold _count frames from _firstFrame on.
    private long _firstFrame;
    private int _count;
    private long _framesRead;

    public RecordingSource(int leadCount, double rateHz, FrameReader read)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(leadCount);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rateHz);
        LeadCount = leadCount;
        _framesPerNs = rateHz / 1e9;
        _read = read;
        _block = [.. Enumerable.Range(0, leadCount).Select(_ => new double[BlockFrames])];
    }

    /// <summary>Plays arrays of equal length, one a lead.</summary>
    public RecordingSource(double rateHz, params double[][] microvolts)
        : this(microvolts.Length, rateHz, ReaderOf(microvolts))
    {
    }

    public int LeadCount { get; }

    /// <summary>Null until the end has been seen, which is before any time beyond it has been sampled.</summary>
    public long? DurationNs { get; private set; }

    public void Sample(long timeNs, int periodNs, double[] microvolts)
    {
        SincKernel kernel = periodNs == _periodNs ? _kernel! : Prepare(periodNs);
        double position = ReadUpTo(timeNs, kernel);
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            microvolts[lead] = ValueAt(position, _leads[lead], kernel);
        }
    }

    void IBlockSource.Sample(long firstTimeNs, int periodNs, double[][] microvolts, int count)
    {
        SincKernel kernel = periodNs == _periodNs ? _kernel! : Prepare(periodNs);
        int atOnce = (int)Math.Clamp(BlockFrames / 4 / (periodNs * _framesPerNs), 1, count);
        for (int first = 0; first < count; first += atOnce)
        {
            long timeNs = firstTimeNs + ((long)first * periodNs);
            int samples = Math.Min(atOnce, count - first);
            ReadUpTo(timeNs + ((samples - 1L) * periodNs), kernel);
            for (int lead = 0; lead < _leads.Length; lead++)
            {
                Resample(_leads[lead], kernel, timeNs, microvolts[lead].AsSpan(first, samples));
            }
        }
    }

    private static FrameReader ReaderOf(double[][] leads)
    {
        int next = 0;
        return block =>
        {
            int frames = Math.Min(BlockFrames, leads[0].Length - next);
            for (int lead = 0; lead < leads.Length; lead++)
            {
                Array.Copy(leads[lead], next, block[lead], 0, frames);
            }

            next += frames;
            return frames;
        };
    }

    /// <summary>Reads on until the buffers hold all that this time needs, and returns its position in frames.</summary>
    private double ReadUpTo(long timeNs, SincKernel kernel)
    {
        double position = Math.Max(0, timeNs) * _framesPerNs;
        long frame = (long)position;
        while (frame - kernel.Reach + kernel.Length > _firstFrame + _count)
        {
            Refill(frame - (BlockFrames / 2) - kernel.Reach);
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resample(LeadBuffer lead, SincKernel kernel, long timeNs, Span<double> microvolts)
    {
        for (int i = 0; i < microvolts.Length; i++, timeNs += _periodNs)
        {
            microvolts[i] = ValueAt(timeNs * _framesPerNs, lead, kernel);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ValueAt(double position, LeadBuffer lead, SincKernel kernel)
    {
        long frame = double.ConvertToIntegerNative<long>(position);
        int index = (int)(frame - _firstFrame);
        double fraction = position - frame;
        return lead.IsGap[index + (fraction < 0.5 ? 0 : 1)]
            ? double.NaN
            : kernel.Apply(lead.Microvolts.AsSpan(index - kernel.Reach, kernel.Length), fraction);
    }

    private SincKernel Prepare(int periodNs)
    {
        _periodNs = periodNs;
        _kernel = SincKernel.For(periodNs * _framesPerNs);
        if (_leads.Length == 0)
        {
            // The margin lets the rate change later, which widens the kernel.
            int margin = (BlockFrames / 2) + _kernel.Reach;
            int capacity = (3 * BlockFrames) + (4 * _kernel.Length);
            int longestBridge = (int)(LongestBridgeNs * _framesPerNs);
            _leads = [.. Enumerable.Range(0, LeadCount).Select(_ => new LeadBuffer(capacity, longestBridge))];
            _firstFrame = -margin;
            _count = margin;
            Refill(_firstFrame);
            Array.ForEach(_leads, lead => lead.Repeat(margin, 0, margin));
        }

        return _kernel;
    }

    private void Refill(long keepFromFrame)
    {
        int dropped = (int)Math.Clamp(keepFromFrame - _firstFrame, 0, _count - 1);
        _firstFrame += dropped;
        _count -= dropped;
        int frames = DurationNs is null ? _read(_block) : 0;
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            LeadBuffer buffer = _leads[lead];
            buffer.Shift(dropped, _count);
            buffer.Store(_count, _block[lead].AsSpan(0, frames));
            if (frames == 0)
            {
                buffer.Repeat(_count - 1, _count, BlockFrames);
            }
        }

        _framesRead += frames;
        _count += frames == 0 ? BlockFrames : frames;
        if (frames == 0)
        {
            DurationNs = (long)Math.Round(_framesRead / _framesPerNs);
        }
    }
}
