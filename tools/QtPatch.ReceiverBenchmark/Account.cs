using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Firmware;
using QtPatch.Monitoring;
using QtPatch.Results;

namespace QtPatch.ReceiverBenchmark;

/// <summary>Hears what one recording measures, to compare every value with what a receiver's store holds.</summary>
internal sealed class Account : IPatchObserver
{
    private readonly List<int> _beats = [];
    private readonly List<int> _windows = [];
    private readonly List<int> _alerts = [];
    private readonly List<int> _ecgs = [];

    /// <summary>What is measured from now on is left out, so that a receiver can catch up with the rest.</summary>
    public bool IsClosed { get; set; }

    public int EcgCount => _ecgs.Count;

    public void OnBeat(Beat beat) => Note(_beats, Digest(beat));

    public void OnWindow(QtWindow window) => Note(_windows, Digest(window));

    public void OnAlert(AlertChange change) => Note(_alerts, Digest(change));

    public void OnEcg(int number, byte[] bytes, int length) => Note(_ecgs, Digest(bytes.AsSpan(0, length)));

    public void OnEvent(int sequence, long timeMs)
    {
    }

    public async Task<Series[]> CompareAsync(IHistoryStore store)
    {
        Diary diary = (await History.OpenAsync(store)).Diary;
        IEnumerable<AlertChange> alerts =
            diary.Entries.OrderBy(entry => entry.Arrival).Select(entry => entry.ToAlertChange()).OfType<AlertChange>();
        List<StoredEcg> ecgs = [];
        foreach (DiaryEntry entry in diary.Of(DiaryKind.Ecg))
        {
            ecgs.Add(StoredEcg.FromBytes((await store.ReadSignalAsync(entry.Id))!.Ecg));
        }

        return
        [
            new("beats", _beats, await store.ReadBeatsAsync(0, long.MaxValue)
                .SelectMany(piece => piece.Select(Digest)).ToListAsync()),
            new("windows", _windows, await store.ReadWindowsAsync(0, long.MaxValue)
                .SelectMany(piece => piece.Select(Digest)).ToListAsync()),
            new("alerts", _alerts, [.. alerts.Select(Digest)]),
            new("ECGs", _ecgs, [.. ecgs.OrderBy(ecg => ecg.TimeMs).Select(ecg => Digest(ecg.ToBytes()))]),
        ];
    }

    // A stored time is UTC and a measured one is not, so times count only through the order.
    private static int Digest(Beat beat) => ResultTables.Beats.Row(beat.Shifted(-beat.TimeMs)).GetHashCode();

    private static int Digest(QtWindow window) =>
        ResultTables.Windows.Row(window.Shifted(-window.StartMs)).GetHashCode();

    private static int Digest(AlertChange change) =>
        HashCode.Combine(change.Alert, change.Started, change.QtcMs, change.RateBpm, change.Reason);

    private static int Digest(ReadOnlySpan<byte> bytes)
    {
        HashCode hash = default;
        hash.AddBytes(bytes);
        return hash.ToHashCode();
    }

    private void Note(List<int> digests, int digest)
    {
        if (!IsClosed)
        {
            digests.Add(digest);
        }
    }

    /// <summary>The digests of one kind of result.</summary>
    internal sealed record Series(string Name, List<int> Measured, List<int> Stored)
    {
        /// <summary>
        /// How many are stored in their place. One that is missing, doubled or altered ends the count.
        /// </summary>
        public int InPlace => Measured.Zip(Stored).TakeWhile(pair => pair.First == pair.Second).Count();

        public bool IsExact => InPlace == Measured.Count;
    }
}
