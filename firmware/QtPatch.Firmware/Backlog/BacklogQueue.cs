namespace QtPatch.Firmware;

/// <summary>
/// One series' share of the backlog: a ring of pages, all full but the last. Sequence numbers wrap, so only their
/// differences are compared.
/// </summary>
internal sealed class BacklogQueue
{
    public readonly int EntryBytes;
    public int EntriesPerPage;
    public int PageCount;

    /// <summary>The oldest entry that is kept, which is the first of its page.</summary>
    public int First;

    /// <summary>The first entry that no phone has stored. It lies before <see cref="First"/> after a loss.</summary>
    public int Acknowledged;

    public int Next;

    private short[] _ring = null!;
    private int _oldest;

    public BacklogQueue(int entryBytes, int firstSequence)
    {
        EntryBytes = entryBytes;
        First = Acknowledged = Next = firstSequence;
    }

    public bool IsFull => Next - First == PageCount * EntriesPerPage;

    public bool IsOldestPageAcknowledged =>
        PageCount > 0 && (Acknowledged == Next || Acknowledged - First >= EntriesPerPage);

    public void Allocate(int maxPages, int pageBytes)
    {
        _ring = new short[maxPages];
        EntriesPerPage = pageBytes / EntryBytes;
    }

    public void Acknowledge(int next) => Acknowledged = next - Acknowledged > 0 ? next : Acknowledged;

    /// <summary>Returns an entry's page, and its place within it.</summary>
    public int Locate(int sequence, out int slot)
    {
        int offset = sequence - First;
        slot = offset % EntriesPerPage;
        return _ring[(_oldest + (offset / EntriesPerPage)) % _ring.Length];
    }

    public void AddPage(int page) => _ring[(_oldest + PageCount++) % _ring.Length] = (short)page;

    public int DropOldestPage()
    {
        int page = _ring[_oldest];
        _oldest = (_oldest + 1) % _ring.Length;
        PageCount--;
        First = PageCount == 0 ? Next : First + EntriesPerPage;
        return page;
    }

    public void Clear() => First = Acknowledged = Next = PageCount = 0;
}
