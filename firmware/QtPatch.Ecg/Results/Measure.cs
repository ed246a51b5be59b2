namespace QtPatch.Ecg;

/// <summary>Stands in for <c>int?</c>, which the nanoCLR lacks.</summary>
public static class Measure
{
    /// <summary>The value of whatever was not measured.</summary>
    public const int Absent = int.MinValue;

    internal static int Difference(int value, int subtracted) =>
        value == Absent || subtracted == Absent ? Absent : value - subtracted;
}
