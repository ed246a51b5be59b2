namespace QtPatch.Report;

internal static class Spread
{
    /// <summary>
    /// Thins items out to a number, each time dropping the one whose neighbours are closest, so that what remains
    /// covers the whole time. Those that are wanted go last, and before them the first and the last item.
    /// </summary>
    /// <param name="items">In order of time.</param>
    public static List<T> Thin<T>(IEnumerable<T> items, int most, Func<T, long> timeMs, Func<T, bool> isWanted)
    {
        List<T> kept = [.. items];
        while (kept.Count > most)
        {
            kept.RemoveAt(Enumerable.Range(0, kept.Count).MinBy(at => (isWanted(kept[at]), RoomMs(at))));
        }

        return kept;

        long RoomMs(int at) =>
            at == 0 || at == kept.Count - 1 ? long.MaxValue - at : timeMs(kept[at + 1]) - timeMs(kept[at - 1]);
    }
}
