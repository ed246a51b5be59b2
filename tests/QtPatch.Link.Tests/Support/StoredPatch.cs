using QtPatch.Hal.Ads1293;

namespace QtPatch.Link.Tests;

/// <summary>
/// The firmware's files alone, opened as a start opens them; light enough to start thousands of times.
/// </summary>
internal sealed class StoredPatch
{
    private static readonly IFrontEnd FrontEnd = new Ads1293FrontEnd(null, null, null);

    public StoredPatch(IStorage storage, int seed = 1)
    {
        System = new VirtualSystem(new VirtualClock(), seed);
        var status = new StatusRecord();
        var flash = new Flash(storage, System, status, new Pacer(null, new VirtualClock(), null, null));
        Recording = new Recording(System, flash, new SettingsFile(flash, FrontEnd, new PatchSettings()), status, 0);
        Passkey = PasskeyFile.Load(flash, System);
        KeyFile = new KeyFile(flash);
        Recording.Restore(backlogBytes: 5000);
    }

    public VirtualSystem System { get; }

    public Recording Recording { get; }

    public int Passkey { get; }

    public KeyFile KeyFile { get; }

    public StorageFaults Faults => Recording.Status.StorageFaults;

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
        if (Recording.Settings.Save(values))
        {
            Recording.Settings.Adopt(values);
        }
    }

    public bool Erase() => Recording.BeginErase() && Recording.FinishErase();

    public void LearnBaseline(int qtMs)
    {
        AveragedBeat beat = Recording.Monitor.BaselineBeat;
        (beat.Length, beat.LeadMask, beat.QtMs) = (AveragedBeat.Capacity, 3, qtMs);
        (beat.Microvolts[0][0], beat.Microvolts[1][^1]) = ((short)-qtMs, (short)qtMs);
        Recording.Monitor.SetBaseline(qtMs, 1000);
        Recording.FollowMonitor();
    }

    public void ToggleAlert() => Recording.Events.AddAlert(new AlertChange
    {
        TimeMs = 600_000,
        Alert = Alerts.LongQtc,
        Started = Recording.Status.ActiveAlerts == Alerts.None,
        QtcMs = 512,
    });

    public void MeasureHalfHours(int count, int qtcMs = 420)
    {
        for (long block = 0; block <= count; block++)
        {
            Recording.Trend.Add(new QtWindow { StartMs = block * 1_800_000, QtcMs = qtcMs, SmoothedRrMs = 800 });
        }
    }

    public List<string> ReadTrend()
    {
        List<string> blocks = [];
        byte[] block = new byte[4 + TrendBlock.Size];
        for (int next = 0; Recording.Trend.Read(next, block, 0); next = Bytes.Get32(block, 0) + 1)
        {
            blocks.Add(Convert.ToHexString(block));
        }

        return blocks;
    }

    public List<string> ReadEvents()
    {
        List<string> events = [];
        BacklogQueue queue = Recording.Backlog.Queues[(int)Series.Events];
        byte[] entry = new byte[PatchEvent.Size];
        for (int sequence = queue.First; sequence < queue.Next; sequence++)
        {
            Recording.Backlog.Copy(queue, sequence, entry, 0, entry.Length);
            events.Add(Convert.ToHexString(entry));
        }

        return events;
    }

    /// <summary>
    /// All that the patch promises to keep. An event's number is left out: it depends on the restarts.
    /// </summary>
    public string Describe()
    {
        QtcMonitor monitor = Recording.Monitor;
        AveragedBeat beat = monitor.BaselineBeat;
        return string.Join(
            '\n',
            Passkey,
            Convert.ToHexString(Recording.Settings.Values),
            (monitor.BaselineQtMs, monitor.BaselineRrMs, Recording.Status.ActiveAlerts),
            (beat.Length, beat.QtMs, beat.Microvolts[0][0], beat.Microvolts[1][^1]),
            string.Join(' ', ReadEvents().TakeLast(64).Select(hex => hex.Remove(8, 8))),
            string.Join(' ', ReadTrend().TakeLast(7 * 48)));
    }
}
