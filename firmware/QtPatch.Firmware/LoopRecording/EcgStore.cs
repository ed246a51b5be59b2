using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The ECGs that wait in RAM for the phone. When it is full the least urgent goes, and of those the oldest.
/// </summary>
internal sealed class EcgStore
{
    /// <summary>So that sixteen can wait while two more are being filled.</summary>
    private const int MostSlots = 18;
    private const int FewestSlots = 2;
    private const int HighestNumber = 0xFFFF;

    public EcgSlot[] Slots = new EcgSlot[0];

    private readonly StatusRecord _status;
    private readonly IPacer _pacer;
    private int _lastNumber;

    public EcgStore(StatusRecord status, IPacer pacer)
    {
        _status = status;
        _pacer = pacer;
    }

    public void Allocate(int leadCount, int mostBytes)
    {
        int count = mostBytes / StoredEcgLayout.MostBytes(leadCount);
        count = count > MostSlots ? MostSlots : count;
        Slots = new EcgSlot[count < FewestSlots ? FewestSlots : count];
        for (int i = 0; i < Slots.Length; i++)
        {
            Slots[i] = new EcgSlot(leadCount, _pacer);
        }
    }

    /// <summary>Null if every ECG that is kept is more urgent.</summary>
    public EcgSlot? Begin(EcgRank rank, long timeMs, int leadCount)
    {
        EcgSlot? slot = FindLeastNeeded();
        if (slot == null || !slot.IsFree)
        {
            _status.LostEcgs++;
            if (slot == null || slot.Rank > rank)
            {
                return null;
            }
        }

        Release(slot);
        _lastNumber = (_lastNumber % HighestNumber) + 1;
        slot.Begin(_lastNumber, timeMs, leadCount, _status);
        return slot;
    }

    /// <summary>The ECG with this number if it is ready, and otherwise the most urgent one that is.</summary>
    public EcgSlot? FindToSend(int number)
    {
        EcgSlot? best = null;
        foreach (EcgSlot slot in Slots)
        {
            _pacer.Pace();
            if (slot.IsReady && slot.Number == number)
            {
                return slot;
            }

            best = slot.IsReady && (best == null || Outranks(slot, best)) ? slot : best;
        }

        return best;
    }

    public void Release(EcgSlot slot)
    {
        _status.WaitingEcgs -= slot.IsReady ? 1 : 0;
        slot.Number = EcgPart.NoEcg;
    }

    public void Clear()
    {
        foreach (EcgSlot slot in Slots)
        {
            slot.Number = EcgPart.NoEcg;
        }

        _status.WaitingEcgs = _status.LostEcgs = 0;
    }

    private static bool Outranks(EcgSlot slot, EcgSlot other) =>
        slot.Rank == other.Rank ? slot.TimeMs > other.TimeMs : slot.Rank > other.Rank;

    private EcgSlot? FindLeastNeeded()
    {
        EcgSlot? least = null;
        foreach (EcgSlot slot in Slots)
        {
            _pacer.Pace();
            if (slot.IsFree)
            {
                return slot;
            }

            least = slot.IsReady && (least == null || Outranks(least, slot)) ? slot : least;
        }

        return least;
    }
}
