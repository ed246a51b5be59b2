namespace QtPatch.Records.Wfdb;

/// <summary>Unpacks one signal's counts from its file, in the order stored.</summary>
internal sealed class CountReader : IDisposable
{
    private const int BlockSamples = 8192;

    private readonly StoredSignal _signal;
    private readonly FileStream _file;
    private readonly int _blockFrames;
    private readonly byte[] _bytes;
    private readonly int[] _counts;
    private long _framesLeft;
    private int _next;
    private int _filled;
    private int _sum;

    public CountReader(StoredSignal signal)
    {
        _signal = signal;
        StorageFormat format = signal.Format;
        // A whole number of groups, so that each block starts on a byte.
        _blockFrames = Math.Max(1, BlockSamples / signal.FrameSamples / format.GroupSamples) * format.GroupSamples;
        _bytes = new byte[_blockFrames * signal.FrameSamples / format.GroupSamples * format.GroupBytes];
        _counts = new int[_blockFrames * signal.Line.SamplesPerFrame];
        _framesLeft = signal.FileFrames;
        _sum = signal.Line.InitialCount;
        _file = File.OpenRead(signal.Path);
        _file.Position = signal.ByteOffset;
    }

    /// <summary>The next counts, at most <paramref name="most"/>; none at the end of the file.</summary>
    public ReadOnlySpan<int> Next(long most)
    {
        if (_next == _filled)
        {
            Unpack();
        }

        ReadOnlySpan<int> counts = _counts.AsSpan(_next, (int)Math.Min(most, _filled - _next));
        _next += counts.Length;
        return counts;
    }

    public void Skip(long samples)
    {
        while (samples > 0 && Next(samples) is { IsEmpty: false } skipped)
        {
            samples -= skipped.Length;
        }
    }

    public void Dispose() => _file.Dispose();

    private void Unpack()
    {
        StorageFormat format = _signal.Format;
        (int perFrame, int frameSamples) = (_signal.Line.SamplesPerFrame, _signal.FrameSamples);
        int frames = (int)Math.Min(_blockFrames, _framesLeft);
        if (format.SamplesIn(_file.ReadAtLeast(_bytes, _bytes.Length, false)) < frames * frameSamples)
        {
            throw new RecordException(_signal.Path, "the file became shorter while it was read");
        }

        Span<int> counts = _counts.AsSpan(0, frames * perFrame);
        if (perFrame == 1)
        {
            format.Decode(_bytes, _signal.FirstInFrame, every: frameSamples, counts);
        }
        else
        {
            for (int frame = 0; frame < frames; frame++)
            {
                int first = _signal.FirstInFrame + (frame * frameSamples);
                format.Decode(_bytes, first, every: 1, counts.Slice(frame * perFrame, perFrame));
            }
        }

        foreach (ref int difference in format.IsDifferences ? counts : [])
        {
            difference = _sum += difference;
        }

        (_next, _filled) = (0, counts.Length);
        _framesLeft -= frames;
    }
}
