using System.Runtime.CompilerServices;

namespace QtPatch.Simulator;

/// <summary>
/// A sliding stretch of one recorded lead. A brief gap is bridged with a line. A longer one is remembered, and filled
/// with the values on either side so that the resampling filter does not ring outside it.
/// </summary>
internal sealed class LeadBuffer(int capacity, int longestBridge)
{
    private float _lastValue;
    private int _gapLength;
    private bool _hasValue;

    public float[] Microvolts { get; } = new float[capacity];

    public bool[] IsGap { get; } = new bool[capacity];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Store(int index, ReadOnlySpan<double> microvolts)
    {
        // Nearly every block has no gap in it or before it, and is only copied.
        Span<float> stored = Microvolts.AsSpan(index, microvolts.Length);
        bool isPlain = _gapLength == 0 && !stored.IsEmpty;
        for (int i = 0; i < stored.Length; i++)
        {
            stored[i] = (float)microvolts[i];
            isPlain &= float.IsFinite(stored[i]);
        }

        if (isPlain)
        {
            IsGap.AsSpan(index, stored.Length).Clear();
            (_lastValue, _hasValue) = (stored[^1], true);
            return;
        }

        foreach (double value in microvolts)
        {
            Store(index++, value);
        }
    }

    /// <summary>Extends the recording beyond one of its ends with the sample at that end.</summary>
    public void Repeat(int source, int index, int count)
    {
        Microvolts.AsSpan(index, count).Fill(Microvolts[source]);
        IsGap.AsSpan(index, count).Fill(IsGap[source]);
    }

    public void Shift(int dropped, int kept)
    {
        Array.Copy(Microvolts, dropped, Microvolts, 0, kept);
        Array.Copy(IsGap, dropped, IsGap, 0, kept);
    }

    private void Store(int index, double microvolts)
    {
        bool isGap = !float.IsFinite((float)microvolts);
        if (isGap)
        {
            _gapLength = Math.Min(_gapLength + 1, 2 * capacity);
        }
        else
        {
            if (_gapLength > 0)
            {
                CloseGap(index, (float)microvolts);
            }

            _lastValue = (float)microvolts;
            _hasValue = true;
        }

        Microvolts[index] = _lastValue;
        IsGap[index] = isGap;
    }

    private void CloseGap(int end, float nextValue)
    {
        if (_hasValue && _gapLength <= Math.Min(end, longestBridge))
        {
            for (int back = 1; back <= _gapLength; back++)
            {
                Microvolts[end - back] = float.Lerp(nextValue, _lastValue, back / (_gapLength + 1f));
                IsGap[end - back] = false;
            }
        }
        else
        {
            int laterPart = Math.Min(end, _hasValue ? _gapLength / 2 : _gapLength);
            Microvolts.AsSpan(end - laterPart, laterPart).Fill(nextValue);
        }

        _gapLength = 0;
    }
}
