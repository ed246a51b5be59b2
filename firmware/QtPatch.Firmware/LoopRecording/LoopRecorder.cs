using QtPatch.Ecg;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// Keeps the ECG behind each alert and symptom: the 45 s before it and the 15 s after, with the last averaged beat and
/// the baseline. Packing a minute takes an ESP32 some seconds, so it is done a piece at a time, between blocks.
/// </summary>
internal sealed class LoopRecorder
{
    /// <summary>No sample waits in the ring for this long.</summary>
    private const int LongestDelayMs = (SampleRing.Capacity * AveragedBeat.SamplePeriodMs) + 1000;

    public readonly EcgStore Store;

    /// <summary>The ECGs that are not whole yet. A field, because the loop reads it for every block.</summary>
    public int FillingCount;

    private readonly StatusRecord _status;
    private readonly QtcMonitor _monitor;
    private readonly IPacer _pacer;
    private readonly AveragedBeat _lastBeat = new(EcgSettings.MaxLeadCount);
    private IPatchObserver? _observer;
    private EcgLoop _loop = null!;
    private EcgSlot? _newest;
    private EcgSlot? _furthestBehind;

    public LoopRecorder(StatusRecord status, QtcMonitor monitor, IPacer pacer)
    {
        _status = status;
        _monitor = monitor;
        _pacer = pacer;
        Store = new EcgStore(status, pacer);
    }

    /// <summary>Comes once, after <see cref="Follow"/>. Returns the bytes taken: half the heap at most.</summary>
    public int Allocate(int freeHeapBytes, IPatchObserver? observer)
    {
        Store.Allocate(_loop.LeadCount, freeHeapBytes / 2);
        _observer = observer;
        return Store.Slots.Length * StoredEcgLayout.MostBytes(_loop.LeadCount);
    }

    /// <summary>Samples come from this chain from now on.</summary>
    public void Follow(EcgChain chain)
    {
        int leadCount = chain.Average.Microvolts.Length;
        if (_loop == null || _loop.LeadCount != leadCount)
        {
            Finish();
            _loop = new EcgLoop(leadCount, chain.TimeMs, _pacer);
        }

        chain.SampleListener = _loop;
    }

    /// <summary>A dangerous rhythm leaves no average, so the last one that was made is kept.</summary>
    public void OnAverage(AveragedBeat average)
    {
        if (average.Length != 0)
        {
            _lastBeat.CopyFrom(average);
        }
    }

    /// <summary>The end of a pause or a run is kept too, if the last ECG does not reach so far.</summary>
    public void OnAlert(AlertChange change)
    {
        EcgRank rank = RankOf(change.Alert);
        bool isEndUnseen = _newest == null || change.TimeMs - _newest.TimeMs > StoredEcgLayout.AfterMs;
        bool isPauseOrRun = (change.Alert & (AlertGroups.Urgent | Alerts.WideRhythm)) != 0;
        if (change.Started || (isPauseOrRun && isEndUnseen))
        {
            Keep(change.TimeMs, change.Alert, rank);
        }
    }

    /// <summary>For a symptom, and for any press of the button.</summary>
    public void Mark(long timeMs) => Keep(timeMs, Alerts.None, EcgRank.Symptom);

    /// <summary>Packs one piece, if one is waiting.</summary>
    public void Work()
    {
        if (_furthestBehind!.NextPiece < _loop.Piece)
        {
            PackPiece(_furthestBehind);
        }
    }

    /// <summary>Once a second. If the front end gives nothing, the ECGs must still come to their end.</summary>
    public void Tick(long nowMs)
    {
        if (FillingCount != 0 && EcgLoop.PieceOf(nowMs - LongestDelayMs) > _loop.Piece)
        {
            _loop.OnResume(nowMs - LongestDelayMs);
        }
    }

    /// <summary>No more samples will come, so the rest of each ECG is missing.</summary>
    public void Finish()
    {
        while (FillingCount != 0)
        {
            PackPiece(_furthestBehind!);
        }
    }

    public void Erase(long timeMs)
    {
        Store.Clear();
        FillingCount = _lastBeat.Length = 0;
        _newest = null;
        _loop.Forget(timeMs);
    }

    private EcgRank RankOf(Alerts alert) => _monitor.Board.UrgencyOf(alert) switch
    {
        Urgency.Urgent => EcgRank.Urgent,
        Urgency.Technical => EcgRank.Technical,
        _ => EcgRank.OtherHeartAlert,
    };

    private void Keep(long timeMs, Alerts alert, EcgRank rank)
    {
        _pacer.Pace();
        EcgSlot? slot = _newest;
        if (slot == null
            || !slot.IsFilling
            || timeMs - slot.TimeMs is > StoredEcgLayout.SharedWithinMs or < -StoredEcgLayout.SharedWithinMs)
        {
            slot = Store.Begin(rank, timeMs, _loop.LeadCount);
            if (slot == null)
            {
                return;
            }

            slot.AddBeat(_lastBeat, _loop.LeadCount);
            slot.AddBeat(_monitor.BaselineBeat, _loop.LeadCount);
            _newest = slot;
            FillingCount++;
            FindFurthestBehind();
        }

        slot.AddCause(alert, rank);
    }

    private void PackPiece(EcgSlot slot)
    {
        slot.AddPiece(_loop);
        _pacer.Pace();
        bool hasOthers = FillingCount > 1;
        if (slot.IsReady)
        {
            FillingCount--;
            _status.WaitingEcgs++;
            _observer?.OnEcg(slot.Number, slot.Data, slot.Length);
        }

        if (hasOthers)
        {
            FindFurthestBehind();
        }
    }

    private void FindFurthestBehind()
    {
        EcgSlot? behind = null;
        foreach (EcgSlot slot in Store.Slots)
        {
            _pacer.Pace();
            behind = slot.IsFilling && (behind == null || slot.NextPiece < behind.NextPiece) ? slot : behind;
        }

        _furthestBehind = behind;
    }
}
