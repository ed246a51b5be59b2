using System.Text.Json.Nodes;

namespace QtPatch.Receiver.Tests;

/// <summary>
/// A wearer and a receiver with its real database, on virtual time. Its commands and its log are written down.
/// </summary>
internal sealed class Night : IReceiverView, IDisposable
{
    private readonly Scratch _scratch = new();
    private Life _life;

    public Night(SyntheticHeart heart = null, PatchMode mode = PatchMode.Continuous, int seed = 1)
    {
        heart ??= new SyntheticHeart(leadCount: 1) { State = _ => Heart };
        var options = new PatchOptions { Observer = Account, Settings = { Mode = mode, Ecg = { LeadCount = 1 } } };
        Board = VirtualBoard.With(VirtualFrontEnd.Max30003, heart, options, seed);
        Phone = new VirtualPhone(Board.Radio) { Mtu = 185, IsAttended = false };
        Key = Board.Key;
    }

    public HeartState Heart { get; set; } = new() { RateBpm = 70, QtcMs = 400 };

    public Account Account { get; } = new();

    /// <summary>Using it leaves xunit's context, which would move the receiver's work to other threads.</summary>
    public VirtualBoard Board
    {
        get
        {
            SynchronizationContext.SetSynchronizationContext(null);
            return field;
        }
    }

    public VirtualPhone Phone { get; }

    public PatchKey Key { get; set; }

    public string Folder => _scratch.Folder;

    public DatabaseFile Database { get; private set; }

    public Bedside Bedside { get; private set; }

    /// <summary>How long the alert command takes for a call, and whether it succeeds.</summary>
    public Func<JsonNode, (double Seconds, bool Succeeds)> Command { get; set; } = _ => (0.1, true);

    public List<JsonNode> Attempts { get; } = [];

    /// <summary>Those that succeeded.</summary>
    public List<JsonNode> Calls { get; } = [];

    /// <summary>Such as "pause started".</summary>
    public IEnumerable<string> Called => Calls.Select(call => $"{call["alert"]} {call["event"]}");

    public List<string> Complaints { get; } = [];

    public string LiveLine { get; private set; }

    public int Bursts { get; private set; }

    public bool IsKeyPressed { get; set; }

    /// <summary>
    /// A receiver that is running is killed first: nothing of it runs again, and it tidies nothing up.
    /// </summary>
    public Night Start(bool raisesTrial = false)
    {
        _life?.Dispose();
        Database?.Dispose();
        _life = new Life(Board.Time, Phone);
        Database = DatabaseFile.Open(Folder);
        var setup = new ReceiverSetup(Folder, _life, Key, this)
        {
            AlertCommand = new StandInCommand(CallAsync),
            Player = new StandInCommand(Play),
            RaisesTrial = raisesTrial,
        };
        Bedside = Board.Complete(Bedside.StartAsync(setup, new SqliteStore(Database), _life));
        return this;
    }

    public Night Run(double seconds)
    {
        Board.RunFor(TimeSpan.FromSeconds(seconds));
        Assert.DoesNotContain(Complaints, line => line.StartsWith("Internal error", StringComparison.Ordinal));
        return this;
    }

    public Night Have(HeartRhythm rhythm, double seconds)
    {
        Heart = Heart with { Rhythm = rhythm };
        Run(seconds).Heart = Heart with { Rhythm = HeartRhythm.Sinus };
        return this;
    }

    /// <summary>Runs for some seconds, and says whether the receiver sounded in them.</summary>
    public bool Sounds()
    {
        int bursts = Bursts;
        return Run(8).Bursts > bursts;
    }

    public void Dispose()
    {
        Database?.Dispose();
        _scratch.Dispose();
    }

    bool IReceiverView.TakeAcknowledgement()
    {
        (bool wasPressed, IsKeyPressed) = (IsKeyPressed, false);
        return wasPressed;
    }

    void IReceiverView.Complain(string line) => Complaints.Add(line);

    void IReceiverView.Show(string line, bool isAlarming) => LiveLine = line;

    void IReceiverView.Log(string line)
    {
    }

    void IReceiverView.Ring()
    {
    }

    private Task<string> Play(byte[] wav)
    {
        Bursts++;
        return Task.FromResult<string>(null);
    }

    private async Task<string> CallAsync(byte[] input)
    {
        JsonNode call = JsonNode.Parse(input);
        Attempts.Add(call);
        (double seconds, bool succeeds) = Command(call);
        await Task.Delay(TimeSpan.FromSeconds(seconds), _life);
        Calls.AddRange(succeeds ? [call] : []);
        return succeeds ? null : "failed";
    }

    private sealed class StandInCommand(Func<byte[], Task<string>> run) : ICommand
    {
        public Task<string> RunAsync(
            IReadOnlyDictionary<string, string> variables, byte[] input, CancellationToken _) =>
            run(input);
    }
}
