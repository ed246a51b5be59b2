using QtPatch.Firmware;
using QtPatch.Report;

namespace QtPatch.Monitoring.Tests;

/// <summary>A synthetic wearer, the real firmware, and a session on virtual time whose alarm is written down.</summary>
internal sealed class Wear : IAlarm
{
    private readonly bool _isUnattended;
    private readonly List<Exception> _bugs = [];

    public Wear(PatchMode mode = PatchMode.Continuous, bool isUnattended = false, int seed = 1)
    {
        _isUnattended = isUnattended;
        var heart = new SyntheticHeart(leadCount: 1, seed)
        {
            State = _ => Heart,
            Interference = _ => new Interference { LeadsOffMask = HasLooseElectrode ? 1 : 0 },
        };

        // A baseline in half a minute and alerts after as long keep the tests short.
        var options = new PatchOptions
        {
            Settings = { Mode = mode, Ecg = { LeadCount = 1, AlertDelaySeconds = 30, BaselineSeconds = 30 } },
        };
        Board = VirtualBoard.With(VirtualFrontEnd.Max30003, heart, options, seed);
        Phone = new VirtualPhone(Board.Radio) { Mtu = 185, IsAttended = false };
        Reload();
    }

    public HeartState Heart { get; set; } = new() { RateBpm = 70, QtcMs = 400 };

    public bool HasLooseElectrode { get; set; }

    /// <summary>Using it leaves xunit's context, which would move the session's work to other threads.</summary>
    public VirtualBoard Board
    {
        get
        {
            SynchronizationContext.SetSynchronizationContext(null);
            return field;
        }
    }

    public VirtualPhone Phone { get; }

    public MemoryStore Store { get; } = new();

    public PatchSession Session { get; private set; }

    public Diary Diary => Session.History.Diary;

    public List<Warning> Raised { get; } = [];

    public List<Warning> Ended { get; } = [];

    public AlarmSound Sound { get; private set; }

    /// <summary>Begins a new session, which knows only what was stored.</summary>
    public Wear Reload(bool connects = true)
    {
        if (Session is not null)
        {
            Board.Complete(Session.DisposeAsync().AsTask());
        }

        var setup = new SessionSetup(Board.Complete(History.OpenAsync(Store)), this, Board.Time);
        Session = new PatchSession(Phone, Board.Key, setup with { IsUnattended = _isUnattended });
        Session.Chores.Failed += _bugs.Add;
        if (connects)
        {
            _ = Session.StayConnectedAsync();
        }

        return this;
    }

    public Wear Run(double seconds)
    {
        Board.RunFor(TimeSpan.FromSeconds(seconds));
        Assert.Empty(_bugs);
        return this;
    }

    public Wear RunUntil(Func<bool> condition, double limitSeconds)
    {
        Assert.True(Board.RunUntil(condition, TimeSpan.FromSeconds(limitSeconds)), $"Not within {limitSeconds} s.");
        return this;
    }

    /// <summary>Runs until the patch has learnt its baseline, and the session shows a reading.</summary>
    public Wear Settle() => RunUntil(() => Session.Client.Status?.BaselineQtcMs is not null, 200).Run(16);

    public Wear Have(HeartRhythm rhythm, double seconds)
    {
        Heart = Heart with { Rhythm = rhythm };
        Run(seconds);
        Heart = Heart with { Rhythm = HeartRhythm.Sinus };
        return this;
    }

    public Wear Acknowledge()
    {
        Board.Complete(Session.Warnings.AcknowledgeAsync());
        return this;
    }

    public Wear Save(SymptomMarks.Mark mark, Symptom felt = Symptom.Dizziness)
    {
        Board.Complete(Session.Symptoms.SaveAsync(mark, felt, note: ""));
        return this;
    }

    /// <summary>As the app and the report would show it; null if there is none.</summary>
    public Strip EcgOf(DiaryEntry entry) => Board.Complete(Evidence.ReadAsync(Session.History, entry, ["II"])).Ecg;

    void IAlarm.Raise(Warning warning) => Raised.Add(warning);

    void IAlarm.End(Warning warning) => Ended.Add(warning);

    void IAlarm.SetSound(AlarmSound sound) => Sound = sound;

    void IAlarm.Withdraw()
    {
    }
}
