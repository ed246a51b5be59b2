namespace QtPatch.Simulator;

/// <summary>The account of the stored ECGs, which come by urgency and not in order.</summary>
internal sealed class EcgTally
{
    private readonly Dictionary<int, int> _digests = [];
    private readonly HashSet<int> _received = [];

    public int Kept => _digests.Count;

    public int Received => _received.Count;

    /// <summary>As the patch's latest status gives it. That has a count, and no numbers.</summary>
    public int ReportedLost { get; set; }

    public int Duplicates { get; private set; }

    public int Altered { get; private set; }

    public bool IsSettled => Received + ReportedLost >= Kept;

    public bool IsExact => IsSettled && Duplicates + Altered == 0;

    public void Keep(int number, ReadOnlySpan<byte> bytes) => _digests[number] = Digest(bytes);

    public void Receive(int number, ReadOnlySpan<byte> bytes)
    {
        Altered += _digests.TryGetValue(number, out int digest) && digest == Digest(bytes) ? 0 : 1;
        Duplicates += _received.Add(number) ? 0 : 1;
    }

    private static int Digest(ReadOnlySpan<byte> bytes)
    {
        HashCode hash = default;
        hash.AddBytes(bytes);
        return hash.ToHashCode();
    }
}
