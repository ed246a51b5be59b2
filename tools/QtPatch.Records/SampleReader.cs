namespace QtPatch.Records;

/// <summary>One pass over some leads, in constant memory.</summary>
public abstract class SampleReader : IDisposable
{
    private readonly string _path;
    private readonly long _length;

    private protected SampleReader(Leads leads) => (_path, _length) = (leads.Recording.Path, leads.Length);

    /// <summary>The samples of each lead that have been read or skipped.</summary>
    internal long Position { get; private set; }

    /// <summary>
    /// Fills <paramref name="block"/>, [lead][sample], with microvolts, and NaN where there is a gap. Returns the
    /// samples read into each lead: fewer than the block holds only at the end, and 0 after it.
    /// </summary>
    public int Read(double[][] block)
    {
        int count = (int)Math.Min(block[0].Length, _length - Position);
        RecordException.Guard(_path, () => Fill(block, count));
        Position += count;
        return count;
    }

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <summary>Passes over samples. A gap that takes no room in the file takes no time either.</summary>
    internal void Skip(long samples)
    {
        long count = Math.Min(samples, _length - Position);
        RecordException.Guard(_path, () => Advance(count));
        Position += count;
    }

    private protected abstract void Close();

    private protected abstract void Fill(double[][] block, int count);

    private protected abstract void Advance(long samples);
}
