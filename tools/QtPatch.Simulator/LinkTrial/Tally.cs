namespace QtPatch.Simulator;

/// <summary>
/// The account of one series: a digest of each entry measured, against what was stored or reported lost.
/// </summary>
internal sealed class Tally(int firstSequence = 0)
{
    private readonly List<int> _digests = [];
    private readonly List<bool> _isAccountedFor = [];
    private int _lastReceived = -1;

    public int Measured => _digests.Count;

    public int Received { get; private set; }

    public int ReportedLost { get; private set; }

    public int Duplicates { get; private set; }

    public int OutOfOrder { get; private set; }

    /// <summary>Entries that differ from what was measured, or never were.</summary>
    public int Altered { get; private set; }

    public bool IsSettled => Received + ReportedLost >= Measured;

    public bool IsExact => Received + ReportedLost == Measured && Duplicates + OutOfOrder + Altered == 0;

    public void Measure(int digest)
    {
        _digests.Add(digest);
        _isAccountedFor.Add(false);
    }

    public void Receive(uint sequence, int digest)
    {
        int index = (int)sequence - firstSequence;
        if (Account(index))
        {
            Received++;
            Altered += _digests[index] == digest ? 0 : 1;
            OutOfOrder += index < _lastReceived ? 1 : 0;
            _lastReceived = index;
        }
    }

    public void Lose(uint first, int count) =>
        ReportedLost += Enumerable.Range((int)first - firstSequence, count).Count(Account);

    private bool Account(int index)
    {
        if (index < 0 || index >= Measured)
        {
            Altered++;
            return false;
        }

        bool isNew = !_isAccountedFor[index];
        Duplicates += isNew ? 0 : 1;
        _isAccountedFor[index] = true;
        return isNew;
    }
}
