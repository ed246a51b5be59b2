using System.Numerics;

namespace QtPatch.Records.Text;

/// <summary>
/// Notices a converter's counts that were printed with the wrong sign, so that −1 reads 65535. Each step is then
/// either small, or nearly the counts' whole range.
/// </summary>
internal sealed class CountWrap
{
    private static readonly int[] WordBits = [16, 24, 32];

    private double _last = double.NaN;
    private double _lowest = double.MaxValue;
    private double _highest = double.MinValue;
    private double _longestStep;
    private ulong _stepLengths;
    private bool _hasFraction;

    /// <summary>The size of the counts' word; 0 if they do not wrap.</summary>
    public int Bits => _hasFraction ? 0 : Array.Find(WordBits, WrapsAt);

    public void Add(double value)
    {
        _hasFraction |= !double.IsInteger(value) && !double.IsNaN(value);
        if (_hasFraction || double.IsNaN(value))
        {
            return;
        }

        double step = double.IsNaN(_last) ? 0 : Math.Abs(value - _last);
        _stepLengths |= 1ul << BitOperations.Log2((ulong)Math.Min(step, long.MaxValue));
        _longestStep = Math.Max(_longestStep, step);
        (_last, _lowest, _highest) = (value, Math.Min(_lowest, value), Math.Max(_highest, value));
    }

    /// <summary>Puts the upper counts back below the lower ones. Call it after the last <see cref="Add"/>.</summary>
    public Func<double, double> Undoing()
    {
        (double range, double middle) = (Bits == 0 ? 0 : 1L << Bits, (_lowest + _highest) / 2);
        return count => count > middle ? count - range : count;
    }

    private bool WrapsAt(int bits)
    {
        double range = 1L << bits;
        bool hasMiddlingStep = (_stepLengths & (1ul << (bits - 2))) != 0;
        return _highest - _lowest < range && _longestStep > 0.95 * range && !hasMiddlingStep;
    }
}
