using QtPatch.Hal.Ads1293;

namespace QtPatch.Link.Tests;

/// <summary>
/// The firmware's files alone, opened as a start opens them; light enough to start thousands of times.
/// </summary>
internal sealed class StoredPatch
{
    private static readonly IFrontEnd FrontEnd = new Ads1293FrontEnd(null, null, null);

    private readonly Backlog _backlog = new(0);
    private readonly WearerFiles _files;

    public StoredPatch(IStorage storage, int seed = 1)
    {
        System = new VirtualSystem(new VirtualClock(), seed);
        var board = new VirtualClock();
        var flash = new Flash(storage, System, Status, new NoPacer());
        Clock = new DeviceClock(board, new SampleRing(), 0);
        Settings = new SettingsFile(flash, FrontEnd, new PatchSettings());
        Monitor = new QtcMonitor(Settings.Current.Ecg);
        _files = new WearerFiles(flash, Settings, Monitor, _backlog, Status, Clock);
        Status.RecordingId = ((ISystem)System).NextRandom();
        Passkey = PasskeyFile.Load(flash, System, new VirtualRadio(new VirtualTime(board), seed), new RadioProfile());
        KeyFile = new KeyFile(flash);
        _backlog.Allocate(6000);
        _files.Restore();
    }

    public VirtualSystem System { get; }

    public StatusRecord Status { get; } = new();

    public DeviceClock Clock { get; }

    public SettingsFile Settings { get; }

    public QtcMonitor Monitor { get; }

    public int Passkey { get; }

    public KeyFile KeyFile { get; }

    public StorageFaults Faults => Status.StorageFaults;

    public static VirtualFlash NewFlash(VirtualFlash copied = null)
    {
        var flash = new VirtualFlash(new VirtualClock());
        foreach ((string name, byte[] bytes) in copied?.Files ?? [])
        {
            flash.Files[name] = [.. bytes];
        }

        return flash;
    }

    public void SetAlertLimit(int qtcMs)
    {
        byte[] values = SettingsCodec.Encode(new PatchSettings { Ecg = { AlertQtcMs = qtcMs } });
        if (Settings.Save(values))
        {
            Settings.Adopt(values);
        }
    }

    public bool Erase()
    {
        if (!_files.BeginErase())
        {
            return false;
        }

        _backlog.Clear();
        return _files.FinishErase();
    }

    public void LearnBaseline(int qtMs)
    {
        AveragedBeat beat = Monitor.BaselineBeat;
        (beat.Length, beat.LeadMask, beat.QtMs) = (AveragedBeat.Capacity, 3, qtMs);
        (beat.Microvolts[0][0], beat.Microvolts[1][^1]) = ((short)-qtMs, (short)qtMs);
        Monitor.SetBaseline(qtMs, 1000);
        _files.Baseline.Save();
    }

    public void ToggleAlert()
    {
        bool starts = Monitor.ActiveAlerts == Alerts.None;
        Monitor.Board.Set(Alerts.LongQtc, starts);
        _files.Events.AddAlert(
            new AlertChange { TimeMs = 600_000, Alert = Alerts.LongQtc, Started = starts, QtcMs = 512 });
    }

    public void MeasureHalfHours(int count, int qtcMs = 420)
    {
        for (long block = 0; block <= count; block++)
        {
            var window = new QtWindow { StartMs = block * 1_800_000, QtcMs = qtcMs, SmoothedRrMs = 800 };
            (window.QtcLowMs, window.QtcEstimateMs, window.QtcHighMs) = (qtcMs - 20, qtcMs, qtcMs + 25);
            _files.Trend.Add(window);
        }
    }

    public List<string> ReadTrend()
    {
        List<string> blocks = [];
        byte[] block = new byte[4 + TrendBlock.Size];
        for (int next = 0, length; (length = _files.Trend.Read(next, block, 0)) > 0; next = Bytes.Get32(block, 0) + 1)
        {
            blocks.Add(Convert.ToHexString(block, 0, length));
        }

        return blocks;
    }

    public List<string> ReadEvents()
    {
        List<string> events = [];
        BacklogQueue queue = _backlog.Queues[(int)Series.Events];
        byte[] entry = new byte[PatchEvent.Size];
        for (int sequence = queue.First; sequence < queue.Next; sequence++)
        {
            _backlog.Copy(queue, sequence, entry, 0, entry.Length);
            events.Add(Convert.ToHexString(entry));
        }

        return events;
    }

    /// <summary>
    /// All that the patch promises to keep. An event's number is left out: it depends on the restarts.
    /// </summary>
    public string Describe()
    {
        AveragedBeat beat = Monitor.BaselineBeat;
        return string.Join(
            '\n',
            Passkey,
            Convert.ToHexString(Settings.Values),
            (Monitor.BaselineQtMs, Monitor.BaselineRrMs, Monitor.Board.Active),
            (beat.Length, beat.QtMs, beat.Microvolts[0][0], beat.Microvolts[1][^1]),
            string.Join(' ', ReadEvents().TakeLast(64).Select(hex => hex.Remove(8, 8))),
            string.Join(' ', ReadTrend().TakeLast(7 * 48)));
    }
}
