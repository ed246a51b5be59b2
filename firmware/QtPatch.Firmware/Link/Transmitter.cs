using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Sends notifications one at a time, so that the caller can space them: a stack that runs out of buffers can freeze
/// the interpreter for 2 s.
/// </summary>
internal sealed class Transmitter
{
    private readonly byte[] _frame = new byte[Frame.MaxSentBytes];
    private readonly IRadio _radio;
    private readonly FrameWriter _frames;
    private readonly RecordScheduler _records;
    private readonly Outbox _outbox;
    private readonly IPacer _pacer;
    private int _streamBytesPerFrame;

    public Transmitter(IRadio radio, FrameWriter frames, RecordScheduler records, Outbox outbox, IPacer pacer)
    {
        _radio = radio;
        _frames = frames;
        _records = records;
        _outbox = outbox;
        _pacer = pacer;
    }

    public void Reset()
    {
        _streamBytesPerFrame = Frame.MinBytes - Frame.HeaderBytes;
        _frames.Reset();
        _records.Reset();
    }

    /// <summary>
    /// Once a second. The phone may raise the MTU at any time, but never lowers it within a connection.
    /// </summary>
    public void Tick(bool hasContact)
    {
        int payloadBytes = _radio.PayloadBytes;
        _streamBytesPerFrame =
            (payloadBytes < Frame.MaxSentBytes ? payloadBytes : Frame.MaxSentBytes) - Frame.HeaderBytes;
        _records.IsStatusDue = true;
        _outbox.HeartRate.Offer(hasContact);
    }

    /// <summary>Sends the most urgent notification. Returns whether another may be waiting and have a buffer.</summary>
    public bool SendNext()
    {
        if (_outbox.HeartRate.IsDue)
        {
            return SendHeartRate(_outbox.HeartRate);
        }

        if (_outbox.IsBatteryDue)
        {
            _outbox.IsBatteryDue = !_radio.Notify(RadioChannel.Battery, _outbox.Battery, 1);
            return !_outbox.IsBatteryDue;
        }

        return SendFrame();
    }

    private bool SendHeartRate(HeartRateMeasurement heartRate)
    {
        if (!_radio.Notify(RadioChannel.HeartRate, heartRate.Value, heartRate.Build()))
        {
            return false;
        }

        heartRate.Clear();
        return true;
    }

    private bool SendFrame()
    {
        FrameWriter frames = _frames;
        int room = _streamBytesPerFrame;
        while (frames.QueuedBytes < room && _records.QueueNext())
        {
            _pacer.Pace();
        }

        int count = frames.QueuedBytes < room ? frames.QueuedBytes : room;
        if (count == 0 || !_radio.Notify(RadioChannel.Records, _frame, frames.Peek(_frame, count)))
        {
            return false;
        }

        frames.MarkSent(count);
        return count == room;
    }
}
