namespace QtPatch.Link.Tests;

public class FrameTests
{
    [Theory]
    [InlineData(1, 0.0)]
    [InlineData(2, 0.0)]
    [InlineData(3, 0.05)]
    [InlineData(4, 0.5)]
    public void Exactly_the_records_whose_frames_all_arrive_are_read(int seed, double dropChance)
    {
        var random = new Random(seed);
        var (writer, reader) = (new FrameWriter(), new FrameJoiner());
        List<(byte[] Body, int From, int To)> sent = [];
        List<bool> hasArrived = [];
        List<byte[]> read = [];
        byte[] frame = new byte[Frame.MaxBytes];
        bool wasDropped = false;

        // Far more than 256 frames, so the counter wraps many times.
        for (int i = 0; i < 5000; i++)
        {
            int frameBytes = random.Next(3) == 0 ? random.Next(20, Frame.MaxSentBytes + 1) : 20;
            while (writer.QueuedBytes == 0 || (writer.QueuedBytes < frameBytes - 3 && random.Next(4) > 0))
            {
                byte[] body = new byte[random.Next(Frame.MaxSentBodyBytes + 1)];
                random.NextBytes(body);
                int from = hasArrived.Count + writer.QueuedBytes;
                sent.Add((body, from, from + 2 + body.Length));
                writer.Add(RecordType.Status, body, body.Length);
            }

            int length = writer.Peek(frame, Math.Min(frameBytes - 3, writer.QueuedBytes));
            writer.MarkSent(length - 3);
            bool arrives = random.NextDouble() >= dropChance;
            hasArrived.AddRange(Enumerable.Repeat(arrives, length - 3));
            if (arrives)
            {
                bool continues = reader.Accept(frame[..length]);
                Assert.False(continues && wasDropped);
                Assert.True(continues || dropChance > 0);
                while (reader.Next(out _) is { } body)
                {
                    read.Add(body);
                }
            }

            wasDropped = !arrives;
        }

        Assert.Equal(
            sent.Where(r => r.To <= hasArrived.Count && !hasArrived[r.From..r.To].Contains(false)).Select(r => r.Body),
            read);
    }

    [Fact]
    public void The_tail_of_a_damaged_record_is_one_loss_and_not_many()
    {
        var reader = new FrameJoiner();

        Assert.False(reader.Accept([1, 1, 2, 0xAA, 0xAA]));
        Assert.True(reader.Accept([1, 2, 1, 0xAA, 9, 1, 0xBB]));

        Assert.Equal([0xBB], reader.Next(out _));
    }

    [Fact]
    public void A_notification_that_was_cut_short_spoils_no_record()
    {
        var reader = new FrameJoiner();
        reader.Accept([1, 0, 0, 9, 6, 0xAA, 0xAA]);

        Assert.False(reader.Accept([1, 1, 2, 0xAA, 0xAA, 9, 1, 0xBB]));

        Assert.Equal([0xBB], reader.Next(out _));
        Assert.Null(reader.Next(out _));
    }
}
