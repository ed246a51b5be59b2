namespace QtPatch.Records;

/// <summary>One pass over some leads, in constant memory.</summary>
public abstract class SampleReader : IDisposable
{
    private readonly string _path;
    private long _remaining;

    private protected SampleReader(Leads leads) => (_path, _remaining) = (leads.Recording.Path, leads.Length);

    /// <summary>
    /// Fills <paramref name="block"/>, [lead][sample], with microvolts, and NaN where there is a gap. Returns the
    /// samples read into each lead: fewer than the block holds only at the end, and 0 after it.
    /// </summary>
    public int Read(double[][] block)
    {
        int count = (int)Math.Min(block[0].Length, _remaining);
        _remaining -= count;
        RecordException.Guard(_path, () => Fill(block, count));
        return count;
    }

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    private protected abstract void Close();

    private protected abstract void Fill(double[][] block, int count);
}
