using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// Puts the patch's stored ECGs together, one at a time. A part of one outlasts a dropped link. The next is asked for
/// only when the last has been stored and released, so the checkpoint needs just one number to keep it from doubling.
/// </summary>
internal sealed class EcgReceiver(Progress progress, BatchKeeper keeper, Action<object> announce)
{
    private int _recordingId;
    private int _number;
    private byte[] _bytes = [];
    private int _count;
    private bool _hasMoved;
    private bool _hasMetUnreadable;

    private int Number => _recordingId == progress.RecordingId ? _number : EcgPart.NoEcg;

    /// <summary>What each status calls for.</summary>
    public Remedy Follow(int waitingEcgs)
    {
        bool hasMoved = _hasMoved;
        _hasMoved = false;
        if (progress.UnreleasedEcg != EcgPart.NoEcg)
        {
            return keeper.HoldsEcg ? Remedy.None : Remedy.ReleaseEcg;
        }

        return waitingEcgs > 0 && !hasMoved && !_hasMetUnreadable ? Remedy.AskForEcg : Remedy.None;
    }

    public byte[] EncodeRequest()
    {
        byte[] arguments = new byte[EcgPart.BytesAt];
        Bytes.Put16(arguments, EcgPart.NumberAt, Number);
        Bytes.Put16(arguments, EcgPart.OffsetAt, _count);
        return arguments;
    }

    public void TakeAnswer(byte[] result)
    {
        int number = Bytes.Get16(result, EcgPart.NumberAt);
        if (number != Number)
        {
            (_recordingId, _number, _count) = (progress.RecordingId, number, 0);
            _bytes = new byte[Bytes.Get16(result, EcgPart.OffsetAt)];
        }
    }

    public Remedy TakePart(byte[] body)
    {
        int offset = Bytes.Get16(body, EcgPart.OffsetAt);
        ReadOnlySpan<byte> part = body.AsSpan(EcgPart.BytesAt);
        bool isWanted = Number != EcgPart.NoEcg && Bytes.Get16(body, EcgPart.NumberAt) == Number;
        if (!isWanted || offset + part.Length > _bytes.Length)
        {
            return Remedy.None;
        }

        if (offset > _count)
        {
            return Remedy.AskForEcg;
        }

        part.CopyTo(_bytes.AsSpan(offset));
        _count = Math.Max(_count, offset + part.Length);
        _hasMoved = true;
        if (_count == _bytes.Length)
        {
            Complete();
        }

        return Remedy.None;
    }

    public byte[] EncodeRelease()
    {
        byte[] arguments = new byte[6];
        Bytes.Put32(arguments, 0, progress.RecordingId);
        Bytes.Put16(arguments, 4, progress.UnreleasedEcg);
        return arguments;
    }

    public void TakeRelease() => progress.UnreleasedEcg = EcgPart.NoEcg;

    private void Complete()
    {
        int number = _number;
        _number = EcgPart.NoEcg;
        StoredEcg ecg;
        try
        {
            ecg = StoredEcg.FromBytes(_bytes);
        }
        catch (FormatException)
        {
            // The ECGs stay on the patch, and in its status, for a client that can read them.
            _hasMetUnreadable = true;
            return;
        }

        var received = new Received<StoredEcg>(ecg.RecordingId, (uint)number, progress.Clock.ToUtc(ecg.TimeMs), ecg);
        progress.UnreleasedEcg = number;
        keeper.Add(received);
        announce(received);
    }
}
