using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Sends notifications at a pace: a stack that runs out of buffers can freeze the interpreter for 2 s.
/// </summary>
internal sealed class Transmitter
{
    /// <summary>Between notifications, so fifty a second.</summary>
    public const int PaceMs = 20;

    /// <summary>A record is queued half way between two notifications.</summary>
    public const int QueueMs = PaceMs / 2;

    /// <summary>With nothing to send, or no buffer to send it in.</summary>
    public const int IdleMs = 150;

    /// <summary>
    /// The pace while a busy link gives way to the chain.
    /// </summary>
    private const int YieldingMs = 40;

    private readonly byte[] _frame;
    private readonly IRadio _radio;
    private readonly FrameWriter _frames;
    private readonly RecordScheduler _records;
    private readonly Sampler _sampler;
    private readonly Outbox _outbox;
    private int _streamBytesPerFrame;
    private bool _isYielding;

    /// <param name="scratch">Holds a frame, within one slice only.</param>
    public Transmitter(
        IRadio radio, byte[] scratch, FrameWriter frames, RecordScheduler records, Sampler sampler, Outbox outbox)
    {
        _radio = radio;
        _frame = scratch;
        _frames = frames;
        _records = records;
        _sampler = sampler;
        _outbox = outbox;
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
        _outbox.HasStandardValue = _outbox.HeartRate.IsDue || _outbox.IsBatteryDue;
    }

    /// <summary>Queues a record or sends a notification, and returns the milliseconds until the next step.</summary>
    public int Step()
    {
        if (_outbox.HasStandardValue)
        {
            return SendStandardValue() ? PaceMs : IdleMs;
        }

        // Looking for a record and notifying do not fit one slice.
        FrameWriter frames = _frames;
        int queuedBytes = frames.QueuedBytes;
        int room = _streamBytesPerFrame;
        bool hasMore = _records.HasMore;
        if (queuedBytes == 0 || (queuedBytes < room && hasMore))
        {
            bool isIdle = !_records.QueueNext() && queuedBytes == 0;
            _isYielding = _records.HasMore && _sampler.Chain.IsBehind;
            return isIdle ? IdleMs : _isYielding ? YieldingMs : QueueMs;
        }

        int count = queuedBytes < room ? queuedBytes : room;
        if (!_radio.Notify(RadioChannel.Records, _frame, frames.Peek(_frame, count)))
        {
            return IdleMs;
        }

        frames.MarkSent(count);
        queuedBytes -= count;
        return _isYielding ? YieldingMs
            : hasMore ? (queuedBytes < room ? QueueMs : PaceMs)
            : (queuedBytes == 0 ? IdleMs : PaceMs);
    }

    private bool SendStandardValue()
    {
        HeartRateMeasurement heartRate = _outbox.HeartRate;
        bool isSent;
        if (heartRate.IsDue)
        {
            isSent = _radio.Notify(RadioChannel.HeartRate, heartRate.Value, heartRate.Build());
            if (isSent)
            {
                heartRate.Clear();
            }
        }
        else
        {
            isSent = _radio.Notify(RadioChannel.Battery, _outbox.Battery, 1);
            _outbox.IsBatteryDue = !isSent;
        }

        _outbox.HasStandardValue = heartRate.IsDue || _outbox.IsBatteryDue;
        return isSent;
    }
}
