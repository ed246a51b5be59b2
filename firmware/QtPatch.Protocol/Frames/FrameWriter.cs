using System;

namespace QtPatch.Protocol;

/// <summary>Queues records, and cuts them into frames of whatever size the connection allows at that moment.</summary>
internal sealed class FrameWriter
{
    private const int MaxRecordBytes = Frame.RecordHeaderBytes + Frame.MaxSentBodyBytes;

    /// <summary>An answer does not wait its turn, so there is room for one beyond the other records.</summary>
    private const int Capacity = Frame.MaxSentBytes + MaxRecordBytes + Command.MaxAnswerBytes;

    /// <summary>Write a record's body at <see cref="BodyAt"/>, then call <see cref="Commit"/>.</summary>
    public readonly byte[] Queue = new byte[Capacity];

    /// <summary>Add a record other than an answer only while this is less than a frame holds.</summary>
    public int QueuedBytes;

    private int _carry;
    private int _counter;

    public int BodyAt => QueuedBytes + Frame.RecordHeaderBytes;

    public bool HasRoomForAnswer => QueuedBytes + Frame.RecordHeaderBytes + Command.MaxAnswerBytes <= Capacity;

    public void Reset() => QueuedBytes = _carry = _counter = 0;

    public void Commit(RecordType type, int bodyBytes)
    {
        int at = QueuedBytes;
        Queue[at] = (byte)type;
        Queue[at + 1] = (byte)bodyBytes;
        QueuedBytes = at + Frame.RecordHeaderBytes + bodyBytes;
    }

    public void Add(RecordType type, byte[] body, int bodyBytes)
    {
        Array.Copy(body, 0, Queue, QueuedBytes + Frame.RecordHeaderBytes, bodyBytes);
        Commit(type, bodyBytes);
    }

    /// <summary>Builds a frame of so many queued bytes, which stay queued, and returns its length.</summary>
    public int Peek(byte[] frame, int count)
    {
        frame[0] = PatchService.Version;
        frame[Frame.CounterAt] = (byte)_counter;
        frame[Frame.CarryAt] = (byte)(_carry < count ? _carry : count);
        Array.Copy(Queue, 0, frame, Frame.HeaderBytes, count);
        return Frame.HeaderBytes + count;
    }

    public void MarkSent(int count)
    {
        byte[] queue = Queue;
        int nextRecord = _carry;
        while (nextRecord < count)
        {
            nextRecord += Frame.RecordHeaderBytes + queue[nextRecord + 1];
        }

        _carry = nextRecord - count;
        _counter++;
        QueuedBytes -= count;
        Array.Copy(queue, count, queue, 0, QueuedBytes);
    }
}
