namespace QtPatch.Records.Reading;

internal static class Spans
{
    public static (double Lowest, double Highest) Range(ReadOnlySpan<double> values)
    {
        (double lowest, double highest) = (double.MaxValue, double.MinValue);
        foreach (double value in values)
        {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }

        return (lowest, highest);
    }

    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }
}
