namespace QtPatch.CostMeter;

/// <summary>A method that cost is booked to: on-chip code, or a port that it calls.</summary>
internal sealed record Site(string Stage, string Method)
{
    /// <summary>The most sites that a process can meter, which lets a tally be a plain array.</summary>
    public const int Limit = 8192;

    private static readonly Lock Gate = new();
    private static readonly Site[] ById = new Site[Limit];
    private static readonly Dictionary<Site, int> Ids = [];

    public static Site Of(int id) => ById[id];

    public int Register()
    {
        lock (Gate)
        {
            if (!Ids.TryGetValue(this, out var id))
            {
                id = Ids[this] = Ids.Count;
                ById[id] = this;
            }

            return id;
        }
    }
}
