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
    private readonly Gate _gate;
    private readonly FrameWriter _frames;
    private readonly SendOrder _records;
    private readonly Outbox _outbox;
    private readonly IPacer _pacer;
    private int _streamBytesPerFrame;

    public Transmitter(
        IRadio radio, Gate gate, FrameWriter frames, SendOrder records, Outbox outbox, IPacer pacer)
    {
        _radio = radio;
        _gate = gate;
        _frames = frames;
        _records = records;
        _outbox = outbox;
        _pacer = pacer;
    }

    public void Reset()
    {
        _streamBytesPerFrame = _gate.MaxFrameBytes - Frame.HeaderBytes;
        _frames.Reset();
        _records.Reset();
    }

    /// <summary>
    /// Once a second. The phone may raise the MTU at any time, but never lowers it within a connection.
    /// </summary>
    public void Tick(bool hasContact)
    {
        _streamBytesPerFrame = _gate.MaxFrameBytes - Frame.HeaderBytes;
        _records.IsStatusDue = true;
        _outbox.HeartRate.Offer(hasContact);
    }

    /// <summary>Sends the most urgent notification. Returns whether another may be waiting and have a buffer.</summary>
    public bool SendNext()
    {
        // The standard services cannot be sealed, so only Bluetooth's own encryption may carry them.
        if (_gate.Visitor != Visitor.Paired)
        {
            return SendFrame();
        }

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
        if (count == 0 || !_gate.Send(_frame, frames.Peek(_frame, count)))
        {
            return false;
        }

        frames.MarkSent(count);
        return count == room;
    }
}
