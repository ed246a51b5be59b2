using System;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Sends one stored ECG at a time, from where the phone asks. A part costs one native copy.</summary>
internal sealed class EcgDownload
{
    private const int Arguments = Command.ArgumentsAt;
    private const int BytesPerPart = Frame.MaxSentBodyBytes - EcgPart.BytesAt;

    private readonly EcgStore _store;
    private EcgSlot? _slot;
    private int _number;
    private int _offset;

    public EcgDownload(EcgStore store) => _store = store;

    /// <summary>The slot may have been given to a more urgent ECG in the meantime.</summary>
    public bool IsDue => _slot != null && _slot.Number == _number;

    /// <summary>Of one that is due: whether it should not wait for hours of backlog.</summary>
    public bool IsPressing => _slot!.Rank >= EcgRank.Symptom;

    public void Stop() => _slot = null;

    /// <summary>Goes on with the ECG that the command names, or else begins the most urgent one.</summary>
    public CommandError Start(byte[] command, byte[] result, int at)
    {
        int number = Bytes.Get16(command, Arguments + EcgPart.NumberAt);
        EcgSlot? slot = _store.FindToSend(number);
        if (slot == null)
        {
            return CommandError.NotAvailable;
        }

        int offset = slot.Number == number ? Bytes.Get16(command, Arguments + EcgPart.OffsetAt) : 0;
        if (offset >= slot.Length)
        {
            return CommandError.InvalidValue;
        }

        _slot = slot;
        _number = slot.Number;
        _offset = offset;
        Bytes.Put16(result, at + EcgPart.NumberAt, slot.Number);
        Bytes.Put16(result, at + EcgPart.OffsetAt, slot.Length);
        return CommandError.None;
    }

    /// <summary>An ECG that has gone already is no error, so that the command can be repeated.</summary>
    public void Release(int number)
    {
        EcgSlot? slot = _store.FindToSend(number);
        if (slot != null && slot.Number == number)
        {
            _store.Release(slot);
        }
    }

    /// <summary>Queues a part that is due.</summary>
    public void Queue(FrameWriter frames)
    {
        EcgSlot slot = _slot!;
        int at = frames.BodyAt;
        int count = slot.Length - _offset < BytesPerPart ? slot.Length - _offset : BytesPerPart;
        Bytes.Put16(frames.Queue, at + EcgPart.NumberAt, _number);
        Bytes.Put16(frames.Queue, at + EcgPart.OffsetAt, _offset);
        Array.Copy(slot.Data, _offset, frames.Queue, at + EcgPart.BytesAt, count);
        frames.Commit(RecordType.EcgPart, EcgPart.BytesAt + count);
        _offset += count;
        _slot = _offset == slot.Length ? null : slot;
    }
}
