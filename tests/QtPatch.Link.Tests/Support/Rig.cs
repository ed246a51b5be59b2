namespace QtPatch.Link.Tests;

/// <summary>A synthetic heart, a virtual patch, a phone and a client that stores into lists.</summary>
internal sealed class Rig
{
    private IKeyedTransport _keyedTransport;
    private PatchKey _key;

    public Rig(PatchOptions options = null, int seed = 1, VirtualFrontEnd frontEnd = VirtualFrontEnd.Ads1293)
    {
        options ??= new PatchOptions();
        options.Observer = Ledger = new Ledger(options.FirstSequence);
        Heart = new SyntheticHeart(leadCount: 3, seed) { State = _ => State };
        Board = VirtualBoard.With(frontEnd, Heart, options, seed);
        Phone = new VirtualPhone(Board.Radio);
        OpenApp();
    }

    public HeartState State { get; set; } = new() { RateBpm = 75, QtcMs = 400 };

    public SyntheticHeart Heart { get; }

    public VirtualBoard Board { get; }

    public PatchApplication Patch => Board.Patch;

    public VirtualPhone Phone { get; }

    public PatchClient Client { get; private set; }

    /// <summary>Holds only within one recording.</summary>
    public Ledger Ledger { get; }

    public List<PatchBatch> Batches { get; } = [];

    public bool IsStoreFull { get; set; }

    public List<Received<Beat>> Beats => [.. Batches.SelectMany(batch => batch.Beats)];

    public List<Received<QtWindow>> Windows => [.. Batches.SelectMany(batch => batch.Windows)];

    public List<AlertEvent> Alerts => [.. Batches.SelectMany(batch => batch.Alerts)];

    public List<Loss> Losses => [.. Batches.SelectMany(batch => batch.Losses)];

    /// <summary>With a baseline in half a minute and alerts after as long, to keep the tests short.</summary>
    public static PatchOptions Hasty(PatchMode mode = PatchMode.Continuous) => new()
    {
        Settings = { Mode = mode, Ecg = { AlertDelaySeconds = 30, BaselineSeconds = 30 } },
        BacklogBytes = 50_000,
    };

    /// <summary>As after a restart of the phone: all that is known is what was stored.</summary>
    public void OpenApp()
    {
        if (Client is not null)
        {
            Board.Complete(Client.DisposeAsync().AsTask());
        }

        string checkpoint = Batches.LastOrDefault()?.Checkpoint;
        Client = _key is null
            ? new PatchClient(Phone, Store, checkpoint, Board.Time)
            : PatchClient.WithKey(_keyedTransport, _key, Store, checkpoint, Board.Time);
    }

    /// <summary>Opens the app with a key, the label's by default. From now on nobody is there to type.</summary>
    public Rig UseKey(PatchKey key = null, IKeyedTransport transport = null)
    {
        (_key, _keyedTransport) = (key ?? Board.Key, transport ?? Phone);
        Phone.IsAttended = false;
        OpenApp();
        return this;
    }

    public Rig Connect()
    {
        Board.Complete(Client.ConnectAsync());
        return this;
    }

    public void Disconnect() => Board.Complete(Client.DisconnectAsync());

    public Rig Run(double seconds)
    {
        Board.RunFor(TimeSpan.FromSeconds(seconds));
        return this;
    }

    /// <summary>Returns the seconds that it took.</summary>
    public double RunUntil(Func<bool> condition, double limitSeconds)
    {
        TimeSpan start = Board.Elapsed;
        Assert.True(Board.RunUntil(condition, TimeSpan.FromSeconds(limitSeconds)), $"Not within {limitSeconds} s.");
        return (Board.Elapsed - start).TotalSeconds;
    }

    /// <summary>Learns the baseline, then prolongs QT until both alerts are active.</summary>
    public Rig RaiseAlerts()
    {
        RunUntil(() => Patch.Monitor.BaselineQtcMs != Measure.Absent, 400);
        State = State with { QtcMs = 530 };
        RunUntil(() => Patch.ActiveAlerts.HasFlag(Ecg.Alerts.LongQtc | Ecg.Alerts.QtcRise), 300);
        return Run(1);
    }

    /// <summary>Runs until the phone has stored, or been told that it will never get, everything measured.</summary>
    public void Settle()
    {
        for (int i = 0; i < 1000 && !Ledger.IsSettled; i++)
        {
            Run(0.3).Board.Complete(Client.FlushAsync());
        }
    }

    private Task Store(PatchBatch batch)
    {
        if (IsStoreFull)
        {
            throw new IOException("Full.");
        }

        Batches.Add(batch);
        Ledger.Check(batch);
        return Task.CompletedTask;
    }
}
