using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The values that fall in one stretch of a trend.</summary>
internal struct TrendBucket
{
    public int Count;
    public long Sum;
    public int Min;
    public int Max;
    public long FromMs;
    public long ToMs;

    public void Merge(in TrendBucket other)
    {
        if (Count == 0)
        {
            this = other;
        }
        else if (other.Count > 0)
        {
            Count += other.Count;
            Sum += other.Sum;
            Min = Math.Min(Min, other.Min);
            Max = Math.Max(Max, other.Max);
            FromMs = Math.Min(FromMs, other.FromMs);
            ToMs = Math.Max(ToMs, other.ToMs);
        }
    }
}

/// <summary>
/// One quantity over time, in a fixed number of buckets that widen as time goes on. Each keeps its extremes, so a
/// brief peak survives in a week's trend.
/// </summary>
internal sealed class Trend(int capacity = 720)
{
    private TrendBucket[] _buckets = new TrendBucket[capacity];
    private long _bucketMs = QtWindow.FullDurationMs;
    private long? _originMs;

    public bool IsEmpty => _originMs is null;

    public int Min { get; private set; } = int.MaxValue;

    public int Max { get; private set; } = int.MinValue;

    /// <summary>Takes values in order of time, and passes over an absent one.</summary>
    public void Add(long startMs, int durationMs, int value)
    {
        if (value == Measure.Absent)
        {
            return;
        }

        long sinceOriginMs = Math.Max(0, startMs + (durationMs / 2) - (_originMs ??= startMs));
        while (sinceOriginMs / _bucketMs >= capacity)
        {
            Widen();
        }

        _buckets[sinceOriginMs / _bucketMs].Merge(new TrendBucket
        {
            Count = 1,
            Sum = value,
            Min = value,
            Max = value,
            FromMs = startMs,
            ToMs = startMs + durationMs,
        });
        Min = Math.Min(Min, value);
        Max = Math.Max(Max, value);
    }

    /// <summary>The mean of each bucket, with a NaN wherever half a bucket or more went unmeasured.</summary>
    public IEnumerable<(double X, double Y)> Means()
    {
        long? previousEndMs = null;
        foreach (TrendBucket bucket in _buckets.Where(bucket => bucket.Count > 0))
        {
            if (bucket.FromMs - previousEndMs >= _bucketMs / 2)
            {
                yield return (double.NaN, double.NaN);
            }

            yield return ((bucket.FromMs + bucket.ToMs) / 2.0, (double)bucket.Sum / bucket.Count);
            previousEndMs = bucket.ToMs;
        }
    }

    public IEnumerable<(double X, double Y)> Maxima() => _buckets
        .Where(bucket => bucket.Count > 0)
        .Select(bucket => ((bucket.FromMs + bucket.ToMs) / 2.0, (double)bucket.Max));

    /// <summary>A stroke from each bucket's lowest value to its highest.</summary>
    public IEnumerable<(double X, double Y)> Ranges()
    {
        foreach (TrendBucket bucket in _buckets.Where(bucket => bucket.Max > bucket.Min))
        {
            double middleMs = (bucket.FromMs + bucket.ToMs) / 2.0;
            yield return (middleMs, bucket.Min);
            yield return (middleMs, bucket.Max);
            yield return (double.NaN, double.NaN);
        }
    }

    private void Widen()
    {
        var wider = new TrendBucket[capacity];
        for (int index = 0; index < capacity; index++)
        {
            wider[index / 2].Merge(_buckets[index]);
        }

        _buckets = wider;
        _bucketMs *= 2;
    }
}
