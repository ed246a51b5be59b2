using QtPatch.Simulator;

namespace QtPatch.Analysis;

/// <summary>
/// Turns a stretch in which every lead is exactly constant into a gap. A recorder writes that when it has no signal; a
/// heart that has stopped still gives noise. It reads a block ahead, so that a stretch is found from its start.
/// </summary>
internal sealed class FlatStretches(FrameReader source, double rateHz)
{
    private const double ShortestSeconds = 2;

    private double[][]? _ahead;
    private int _aheadCount;

    // The last frame that was given out, as it was read, and how many before it were the same.
    private double[] _last = [];
    private long _runFrames;

    public int Read(double[][] block)
    {
        if (_ahead is null)
        {
            _ahead = [.. block.Select(lead => new double[lead.Length])];
            _aheadCount = source(_ahead);
        }

        int count = _aheadCount;
        for (int lead = 0; lead < block.Length; lead++)
        {
            Array.Copy(_ahead[lead], block[lead], count);
        }

        _aheadCount = count == 0 ? 0 : source(_ahead);

        // No long stretch fits between two frames that are looked at. The last may begin one.
        int stride = (int)Math.Clamp(ShortestSeconds * rateHz, 1, Math.Max(1, count));
        for (int end = 0; end < count;)
        {
            end = BlankIfLong(block, end == 0 ? 0 : Math.Min(end + stride, count) - 1, count);
        }

        return count;
    }

    private static bool IsLike(double[][] block, int index, double[] frame)
    {
        for (int lead = 0; lead < frame.Length; lead++)
        {
            if (block[lead][index] != frame[lead])
            {
                return false;
            }
        }

        return true;
    }

    private static int EndOfRun(double[][] block, int start, int count, double[] frame)
    {
        int end = start;
        while (end < count && IsLike(block, end, frame))
        {
            end++;
        }

        return end;
    }

    /// <summary>Looks at the run of like frames that holds one, and returns where it ends.</summary>
    private int BlankIfLong(double[][] block, int index, int count)
    {
        double[] frame = Array.ConvertAll(block, lead => lead[index]);
        int start = index;
        while (start > 0 && IsLike(block, start - 1, frame))
        {
            start--;
        }

        int end = EndOfRun(block, index + 1, count, frame);
        _runFrames = (start == 0 && frame.SequenceEqual(_last) ? _runFrames : 0) + (end - start);
        _last = frame;
        long framesAhead = end == count ? EndOfRun(_ahead!, 0, _aheadCount, frame) : 0;
        if (_runFrames + framesAhead >= ShortestSeconds * rateHz)
        {
            Array.ForEach(block, lead => Array.Fill(lead, double.NaN, start, end - start));
        }

        return end;
    }
}
