using System;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Entries that wait in RAM for the phone. The three series share one pool of pages. When it is used up, a page is
/// taken from what has been acknowledged, or else from the oldest beats, then windows, then events.
/// </summary>
internal sealed class Backlog
{
    /// <summary>A day at 110 beats a minute.</summary>
    private const int MaxBytes = 2_400_000;

    /// <summary>The BLE stack allocates for every notification, and new settings may need a second chain.</summary>
    private const int ReservedHeapBytes = 64_000;

    private const int MinPageBytes = 8 * BeatCodec.Size;
    private const int MinPages = 8;

    /// <summary>Few, large objects keep a collection short.</summary>
    private const int MaxPages = 256;

    private const int NoPage = -1;

    /// <summary>By <see cref="Series"/>.</summary>
    public readonly BacklogQueue[] Queues = new BacklogQueue[EntryRun.SeriesCount];

    private byte[][] _pages = null!;
    private int _usedPages;

    public Backlog(int firstSequence)
    {
        for (int series = 0; series < Queues.Length; series++)
        {
            Queues[series] = new BacklogQueue(EntryRun.EntryBytesOf((Series)series), firstSequence);
        }
    }

    public static int SizeFor(int freeHeapBytes)
    {
        int bytes = (freeHeapBytes - ReservedHeapBytes) / 4 * 3;
        return bytes < MaxBytes ? bytes : MaxBytes;
    }

    /// <summary>Comes once, before anything else.</summary>
    public void Allocate(int bytes)
    {
        int pageBytes = bytes / MaxPages > MinPageBytes ? bytes / MaxPages : MinPageBytes;
        _pages = new byte[bytes / pageBytes > MinPages ? bytes / pageBytes : MinPages][];
        for (int page = 0; page < _pages.Length; page++)
        {
            _pages[page] = new byte[pageBytes];
        }

        foreach (BacklogQueue queue in Queues)
        {
            queue.Allocate(_pages.Length, pageBytes);
        }
    }

    /// <summary>Returns the entry's sequence number. It gets one even if there is no room, so the loss shows.</summary>
    public int Append(Series series, byte[] entry, int at)
    {
        BacklogQueue queue = Queues[(int)series];
        int sequence = queue.Next;
        if (queue.IsFull)
        {
            int page = TakePage(series);
            if (page == NoPage)
            {
                queue.First = queue.Next = sequence + 1;
                return sequence;
            }

            queue.AddPage(page);
        }

        byte[] target = _pages[queue.Locate(sequence, out int slot)];
        Array.Copy(entry, at, target, slot * queue.EntryBytes, queue.EntryBytes);
        queue.Next = sequence + 1;
        return sequence;
    }

    /// <summary>Copies entries from one that is kept, up to the end of its page at most. Returns how many.</summary>
    public int Copy(BacklogQueue queue, int sequence, byte[] target, int at, int maxBytes)
    {
        byte[] page = _pages[queue.Locate(sequence, out int slot)];
        int entryBytes = queue.EntryBytes;
        int count = maxBytes / entryBytes;
        int waiting = queue.Next - sequence;
        int leftInPage = queue.EntriesPerPage - slot;
        count = waiting < count ? waiting : count;
        count = leftInPage < count ? leftInPage : count;
        Array.Copy(page, slot * entryBytes, target, at, count * entryBytes);
        return count;
    }

    public void Clear()
    {
        _usedPages = 0;
        foreach (BacklogQueue queue in Queues)
        {
            queue.Clear();
        }
    }

    private int TakePage(Series taker)
    {
        if (_usedPages < _pages.Length)
        {
            return _usedPages++;
        }

        foreach (BacklogQueue queue in Queues)
        {
            if (queue.IsOldestPageAcknowledged)
            {
                return queue.DropOldestPage();
            }
        }

        for (int series = 0; series <= (int)taker; series++)
        {
            if (Queues[series].PageCount > 0)
            {
                return Queues[series].DropOldestPage();
            }
        }

        return NoPage;
    }
}
