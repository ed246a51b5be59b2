namespace QtPatch.Records.Text;

/// <summary>
/// Picks the stamps that tell time. A computer stamps the rows of a packet as it unpacks them, all at nearly the same
/// moment, and then pauses. Only the last row of such a burst was sampled close to its stamp.
/// </summary>
/// <param name="shortestPause">A step this long ends a burst. With 0, each row is a burst of its own.</param>
internal sealed class Bursts(double shortestPause)
{
    private Stamp? _open;

    /// <returns>The last stamp of the burst that this row shows to be over, if any.</returns>
    public Stamp? Add(long row, double time)
    {
        if (shortestPause == 0)
        {
            return new Stamp(row, row, time);
        }

        Stamp? ended = _open is { } open && Math.Abs(time - open.Time) >= shortestPause ? open : null;
        long firstRow = ended is null ? _open?.FirstRow ?? row : row;
        _open = new Stamp(firstRow, row, time);
        return ended;
    }
}
