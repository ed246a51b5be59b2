namespace QtPatch.Records.Reading;

/// <summary>Collects the unbroken runs of samples that have some property.</summary>
internal sealed class Runs
{
    private long _position;

    public List<(long First, long Samples)> Found { get; } = [];

    /// <summary>Call it for each sample in turn.</summary>
    public void Add(bool belongs)
    {
        if (belongs && Found is [.., var last] && last.First + last.Samples == _position)
        {
            Found[^1] = (last.First, last.Samples + 1);
        }
        else if (belongs)
        {
            Found.Add((_position, 1));
        }

        _position++;
    }
}
