namespace QtPatch.Link.Tests;

public class BacklogTests
{
    [Fact]
    public void Beats_go_before_windows_and_windows_before_events()
    {
        Backlog backlog = NewBacklog(0);
        int[] Kept() => [.. backlog.Queues.Select(queue => queue.Next - queue.First)];

        Append(backlog, Series.Events, 3);
        Append(backlog, Series.Windows, 6);
        Append(backlog, Series.Beats, 1000);
        Assert.Equal([32, 6, 3], Kept());

        Append(backlog, Series.Windows, 100);
        Append(backlog, Series.Beats, 10);
        Assert.Equal([0, 14, 3], Kept());

        Append(backlog, Series.Events, 21);
        Append(backlog, Series.Windows, 10);
        Assert.Equal([0, 0, 24], Kept());
    }

    [Fact]
    public void Acknowledged_entries_of_any_kind_make_room_before_a_beat_is_dropped()
    {
        Backlog backlog = NewBacklog(0);
        Append(backlog, Series.Events, 30);
        backlog.Queues[(int)Series.Events].Acknowledge(30);

        Append(backlog, Series.Beats, 64);

        Assert.Equal(0, backlog.Queues[(int)Series.Beats].First);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(int.MaxValue - 500)]
    [InlineData(-500)]
    public void Whatever_is_kept_is_what_was_appended_under_that_number(int firstSequence)
    {
        var random = new Random(firstSequence);
        Backlog backlog = NewBacklog(firstSequence);
        byte[] entry = new byte[WindowCodec.Size];
        int compared = 0;
        for (int step = 0; step < 3000; step++)
        {
            var series = (Series)random.Next(3);
            BacklogQueue queue = backlog.Queues[(int)series];
            Append(backlog, series, random.Next(6));
            queue.Acknowledge(queue.Next - random.Next(12));
            for (int sequence = queue.First; sequence != queue.Next; sequence++, compared++)
            {
                Assert.Equal(1, backlog.Copy(queue, sequence, entry, 0, queue.EntryBytes));
                Assert.Equal((sequence, series), (Bytes.Get32(entry, 0), (Series)entry[4]));
            }
        }

        Assert.True(compared > 10_000);
    }

    [Fact]
    public void With_psram_it_holds_a_day_at_a_hundred_beats_a_minute()
    {
        var backlog = new Backlog(0);
        backlog.Allocate(Backlog.SizeFor(freeHeapBytes: 3_500_000));

        Append(backlog, Series.Windows, 24 * 60 * 4);
        Append(backlog, Series.Beats, 24 * 60 * 100);

        Assert.All(backlog.Queues, queue => Assert.Equal(0, queue.First));
    }

    /// <summary>Eight pages, each for eight beats, two windows or four events.</summary>
    private static Backlog NewBacklog(int firstSequence)
    {
        var backlog = new Backlog(firstSequence);
        backlog.Allocate(1);
        return backlog;
    }

    private static void Append(Backlog backlog, Series series, int count)
    {
        byte[] entry = new byte[WindowCodec.Size];
        entry[4] = (byte)series;
        for (int i = 0; i < count; i++)
        {
            Bytes.Put32(entry, 0, backlog.Queues[(int)series].Next);
            backlog.Append(series, entry, 0);
        }
    }
}
