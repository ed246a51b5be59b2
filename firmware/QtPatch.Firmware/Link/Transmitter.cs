using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Sends notifications, at a pace: a stack that runs out of buffers can freeze the interpreter for 2 s.</summary>
internal sealed class Transmitter
{
    /// <summary>With nothing to send, the link looks for work this often.</summary>
    public const int IdleMs = 50;

    private const int PaceMs = 20;
    private const int BackOffMs = 100;

    private readonly byte[] _frame = new byte[Frame.MaxBytes];
    private readonly IRadio _radio;
    private readonly FrameWriter _frames;
    private readonly RecordScheduler _records;
    private readonly Outbox _outbox;
    private int _frameBytes;
    private long _nextSendMs;

    public Transmitter(IRadio radio, FrameWriter frames, RecordScheduler records, Outbox outbox)
    {
        _radio = radio;
        _frames = frames;
        _records = records;
        _outbox = outbox;
    }

    public void Reset()
    {
        _frameBytes = Command.MaxBytes;
        _frames.Reset();
        _records.Reset();
    }

    /// <summary>Queues a record or sends a notification, and returns the milliseconds until there is more to do.</summary>
    public int Step(long nowMs)
    {
        int queuedBytes = _frames.QueuedBytes;
        if (queuedBytes < _frameBytes - Frame.HeaderBytes && _records.QueueNext(nowMs))
        {
            return 0;
        }

        if (queuedBytes == 0 && !_outbox.HeartRate.IsDue && !_outbox.IsBatteryDue)
        {
            return IdleMs;
        }

        if (nowMs < _nextSendMs)
        {
            return (int)(_nextSendMs - nowMs);
        }

        // A slice that came late is made up for, but a pause saves up no burst.
        long dueMs = nowMs - _nextSendMs <= IdleMs ? _nextSendMs : nowMs;
        _nextSendMs = Send() ? dueMs + PaceMs : nowMs + BackOffMs;
        return _frames.QueuedBytes == 0 && !_records.IsCatchingUp ? IdleMs : (int)(_nextSendMs - nowMs);
    }

    private bool Send()
    {
        HeartRateMeasurement heartRate = _outbox.HeartRate;
        if (heartRate.IsDue)
        {
            if (_radio.Notify(RadioChannel.HeartRate, heartRate.Value, heartRate.Build()))
            {
                heartRate.Clear();
            }

            return !heartRate.IsDue;
        }

        if (_outbox.IsBatteryDue)
        {
            _outbox.IsBatteryDue = !_radio.Notify(RadioChannel.Battery, _outbox.Battery, 1);
            return !_outbox.IsBatteryDue;
        }

        // The phone may raise the MTU at any time.
        _frameBytes = _radio.PayloadBytes;
        int length = _frames.Peek(_frame, _frameBytes);
        if (!_radio.Notify(RadioChannel.Records, _frame, length))
        {
            return false;
        }

        _frames.MarkSent(length);
        return true;
    }
}
