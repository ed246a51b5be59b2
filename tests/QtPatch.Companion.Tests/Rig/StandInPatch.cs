using System.Collections.Concurrent;
using System.Text.Json;
using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Firmware;
using QtPatch.Protocol;
using QtPatch.Simulator;

namespace QtPatch.Companion.Tests;

/// <summary>
/// The virtual patch, in this process, behind a page's stand-in navigator.bluetooth. It runs faster than life.
/// </summary>
internal sealed class StandInPatch : IEcgListener, IAsyncDisposable
{
    private readonly IPage _page;
    private readonly ConcurrentQueue<Action> _orders = [];
    private readonly ConcurrentQueue<object> _happenings = [];
    private readonly Task _running;
    private string _pageId;
    private volatile bool _isStopping;

    private StandInPatch(IPage page, VirtualFrontEnd frontEnd)
    {
        _page = page;
        var heart = new SyntheticHeart
        {
            State = _ => new HeartState { QtcMs = QtcMs, Rhythm = Rhythm, RateBpm = RateBpm, BreathingRrMs = 30 },
            Interference = _ => new Interference { LeadsOffMask = HasLooseElectrodes ? 7 : 0 },
        };
        var options = new PatchOptions { Observer = this };
        options.Settings.Ecg.LeadCount = frontEnd == VirtualFrontEnd.Ads1293 ? 2 : 1;
        Board = VirtualBoard.With(frontEnd, heart, options);
        Board.Time.Start = DateTimeOffset.UtcNow;
        Radio = new VirtualPhone(Board.Radio) { Mtu = 185 };
        Radio.Received += frame => _happenings.Enqueue(new { frame });
        Radio.Disconnected += () => _happenings.Enqueue(new { dropped = true });
        _running = Task.Run(RunAsync);
    }

    /// <summary>Touch it and the radio only within <see cref="DoAsync"/>.</summary>
    public VirtualBoard Board { get; }

    public VirtualPhone Radio { get; }

    /// <summary>
    /// Slows it to about the pace of life. The page must fetch an averaged beat before the next one replaces it, and
    /// cannot do that faster.
    /// </summary>
    public bool IsLifelike { get; set; }

    /// <summary>A failed pairing shows as a dropped link. If not, it has Android's vague words.</summary>
    public bool DropsFailedPairings { get; set; }

    /// <summary>The link drops once, at the write of settings that begins with this key.</summary>
    public int? DropsAtSetting { get; set; }

    public double QtcMs { get; set; } = 400;

    public double RateBpm { get; set; } = 60;

    public HeartRhythm Rhythm { get; set; }

    public bool HasLooseElectrodes { get; set; }

    /// <summary>What the firmware made of it, in its latest window.</summary>
    public int MeasuredQtcMs { get; private set; }

    /// <summary>The RR of each beat that the firmware has found.</summary>
    public ConcurrentQueue<int> BeatRrsMs { get; } = [];

    /// <param name="remembers">Whether the browser has getDevices, which Chrome still keeps behind a flag.</param>
    public static async Task<StandInPatch> NearAsync(
        Phone phone, bool remembers = true, VirtualFrontEnd frontEnd = VirtualFrontEnd.Ads1293)
    {
        string options = JsonSerializer.Serialize(new
        {
            service = PatchService.ServiceUuid,
            version = PatchService.VersionUuid,
            records = PatchService.RecordsUuid,
            commands = PatchService.CommandsUuid,
            keyedRecords = PatchService.KeyedRecordsUuid,
            keyedCommands = PatchService.KeyedCommandsUuid,
            remembers,
        });
        string script = await Phone.ReadScriptAsync("stand-in-bluetooth.js");
        await phone.Page.AddInitScriptAsync($"{script}\ninstallStandIn({options});");
        await phone.OpenAsync();
        return new StandInPatch(phone.Page, frontEnd);
    }

    /// <summary>Pairs with a patch that has learnt its baseline.</summary>
    public static async Task<StandInPatch> PairedAsync(Phone phone)
    {
        StandInPatch patch = await NearAsync(phone);
        await patch.LeaveForAsync(minutes: 6);
        await phone.TapAsync("Find my patch");
        await patch.ExpectItsQtcAsync(phone);
        return patch;
    }

    public Task ExpectItsQtcAsync(Phone phone) =>
        Phone.UntilAsync(async () => await phone.Qtc.TextContentAsync() == $"{MeasuredQtcMs}ms", everyMs: 200);

    /// <summary>Lets the time pass at once.</summary>
    public Task RunForAsync(int seconds) => DoAsync(() => Board.RunFor(TimeSpan.FromSeconds(seconds)));

    public async Task DoAsync(Action order)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _orders.Enqueue(order + done.SetResult);
        await await Task.WhenAny(done.Task, _running);
    }

    /// <summary>Lets the time pass at once, out of range, and comes back unless told not to.</summary>
    public Task LeaveForAsync(int minutes, bool comesBack = true) => DoAsync(() =>
    {
        Radio.InRange = false;
        Board.RunFor(TimeSpan.FromMinutes(minutes));
        Radio.InRange = comesBack;
    });

    public void OnBeat(Beat beat) => BeatRrsMs.Enqueue(beat.RrMs);

    public void OnWindow(QtWindow window) => MeasuredQtcMs = window.QtcMs;

    public void OnAlert(AlertChange change)
    {
    }

    public async ValueTask DisposeAsync()
    {
        _isStopping = true;
        await _running;
    }

    private async Task RunAsync()
    {
        while (!_isStopping)
        {
            while (_orders.TryDequeue(out Action order))
            {
                order();
            }

            Board.RunFor(TimeSpan.FromMilliseconds(IsLifelike ? 25 : 150));
            await ExchangeAsync();
            await Task.Delay(10);
        }
    }

    private async Task ExchangeAsync()
    {
        List<object> happenings = [];
        while (_happenings.TryDequeue(out object next))
        {
            happenings.Add(next);
        }

        string message = JsonSerializer.Serialize(
            new { nowMs = Board.Time.GetUtcNow().ToUnixTimeMilliseconds(), forPage = _pageId, happenings },
            JsonSerializerOptions.Web);
        Reply reply;
        try
        {
            string json = await _page.EvaluateAsync<string>("json => exchangeWithPatch(json)", message);
            reply = JsonSerializer.Deserialize<Reply>(json, JsonSerializerOptions.Web);
        }
        catch (PlaywrightException failure) when (failure.Message.Contains("context", StringComparison.Ordinal))
        {
            return; // The page is reloading.
        }

        if (reply.PageId != _pageId)
        {
            await Radio.DisconnectAsync();
            _happenings.Clear();
            _pageId = reply.PageId;
        }

        Array.ForEach(reply.Calls, call => _ = AnswerAsync(call));
    }

    private async Task AnswerAsync(Call call)
    {
        DomError error = null;
        try
        {
            await (call.Name switch
            {
                "reach" => ReachAsync(),
                "pair" => Radio.ConnectAsync(CancellationToken.None),
                "subscribe-keyed" => Radio.ConnectKeyedAsync(CancellationToken.None),
                "write" => WriteAsync(call.Bytes),
                _ => Radio.DisconnectAsync(),
            });
        }
        catch (PairingException) when (!DropsFailedPairings)
        {
            error = new DomError("NotSupportedError", "GATT Error Unknown.");
        }
        catch (Exception failure) when (failure is IOException or PairingException)
        {
            error = new DomError("NetworkError", "GATT Server is disconnected.");
        }

        _happenings.Enqueue(new { id = call.Id, error });
    }

    private Task WriteAsync(byte[] command)
    {
        const byte WriteSettings = 5;
        if (command is [_, _, WriteSettings, byte key, ..] && key == DropsAtSetting)
        {
            DropsAtSetting = null;
            Radio.DisconnectAsync();
        }

        return Radio.WriteAsync(command);
    }

    /// <summary>The virtual phone connects in the call after this, which shows it which link the page wants.</summary>
    private Task ReachAsync() =>
        Radio.InRange && Board.Radio.IsAdvertising ? Task.CompletedTask : throw new IOException("Out of reach.");

    private sealed record DomError(string Name, string Message);

    private sealed record Call(int Id, string Name, byte[] Bytes);

    private sealed record Reply(string PageId, Call[] Calls);
}
