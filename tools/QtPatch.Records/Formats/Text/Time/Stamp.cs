namespace QtPatch.Records.Text;

/// <summary>The time of a row.</summary>
/// <param name="FirstRow">The first of the rows that arrived together with it.</param>
internal readonly record struct Stamp(long FirstRow, long Row, double Time)
{
    /// <summary>How much later this stamp is than another one and a steady step a row would make it.</summary>
    public double LatenessAfter(Stamp earlier, double step) => Time - earlier.Time - ((Row - earlier.Row) * step);
}
