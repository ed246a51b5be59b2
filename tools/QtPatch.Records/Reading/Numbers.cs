using System.Globalization;

namespace QtPatch.Records.Reading;

internal static class Numbers
{
    // Far above any time stamp or sample, and far enough below overflow for any sum or square of them.
    private const double Largest = 1e30;

    /// <summary>Reads a number with a decimal point or comma, or gives NaN.</summary>
    public static double Parse(string text)
    {
        string plain = text.Replace(',', '.').Replace('\u2212', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) < Largest
            ? value
            : double.NaN;
    }
}
