using System.Text.Json;
using Microsoft.JSInterop;
using QtPatch.Client;
using QtPatch.Monitoring;

namespace QtPatch.Companion;

/// <summary>Which patch is in use, if any. What a virtual patch measures never joins a wearer's history.</summary>
internal sealed class AppState(BrowserPage page, BrowserAlarm alarm, Database database, WebBluetoothTransport bluetooth)
{
    private const string VirtualId = "virtual";
    private const string WearersHistory = "qtpatch";

    public PatchSession? Session { get; private set; }

    /// <summary>Null with a virtual patch, which must not touch the keys of a real one.</summary>
    public Pairing? Pairing { get; private set; }

    public VirtualPatch? Virtual { get; private set; }

    public Drafts Drafts { get; private set; } = new();

    /// <summary>Why the last attempt to begin or end did not work.</summary>
    public string? Problem { get; private set; }

    /// <summary>Goes on with the patch that was in use when the page was last open.</summary>
    public Task ResumeAsync() => page.ChosenPatch switch
    {
        "" => Task.CompletedTask,
        VirtualId => UseVirtualAsync(),
        string id => AttemptAsync(async () => await UseBluetoothAsync(connect: await bluetooth.RecallAsync(id))),
    };

    /// <summary>Opens the browser's list of patches, which needs a user's tap.</summary>
    public Task ChooseAsync() => AttemptAsync(async () =>
    {
        if (await bluetooth.ChooseAsync() is not string id)
        {
            Problem = "No patch was chosen. If yours is not listed, check that it is on, and that Bluetooth is on.";
            return;
        }

        (page.ChosenPatch, page.IsHistoryDeleted) = (id, false);
        page.KeepStorage();
        await UseBluetoothAsync(connect: true);
        if (page.Guide == GuideState.NotOffered && Session?.History.Checkpoint is null)
        {
            page.Guide = GuideState.Due;
        }
    });

    public async Task<bool> HasHistoryAsync() => !page.IsHistoryDeleted && await database.ExistsAsync(WearersHistory);

    /// <summary>Needs neither a patch nor Bluetooth.</summary>
    public Task OpenHistoryAsync() => AttemptAsync(async () =>
    {
        await UseBluetoothAsync(connect: false);
        page.Screen = "trend";
    });

    /// <summary>Keeps the key, or with null goes back to the passkey, and connects with it.</summary>
    public async Task PairAsync(PatchKey? key)
    {
        page.SpareKeys = [.. page.SpareKeys.Prepend(page.PatchKey).OfType<PatchKey>().Distinct()];
        page.PatchKey = key;
        page.HasChosenPasskeyLink = false;
        if (Session is not { } old)
        {
            await ChooseAsync();
            return;
        }

        await old.DisposeAsync();
        Session = null;
        await AttemptAsync(() => UseBluetoothAsync(connect: bluetooth.HasPatch));
    }

    public Task UseVirtualAsync() => AttemptAsync(async () =>
    {
        ServedRecording? recording = await ServedRecording.FetchAsync(page);
        History history = await OpenAsync($"qtpatch-virtual {recording?.Name}".TrimEnd());
        var flash = new VirtualFlashCopy(database);
        Virtual = new VirtualPatch(recording, history.EndMs, await flash.ReadAsync());
        Virtual.FlashChanged += files => Session?.Chores.Start(() => flash.WriteAsync(files));
        var setup = new SessionSetup(history, alarm, Virtual.Time) { Zone = () => page.Zone };
        setup = setup with { LeadNames = Virtual.LeadNames ?? setup.LeadNames };
        Session = Watch(new PatchSession(Virtual.Phone, setup));
        page.ChosenPatch = VirtualId;
        _ = Session.StayConnectedAsync();
    });

    /// <summary>Returns to the first screen. The history stays.</summary>
    public Task LeaveAsync() => EndAsync(() => Task.CompletedTask);

    /// <summary>The patch is erased first, so that nothing comes back from it.</summary>
    public async Task DeleteAllAsync()
    {
        if (Session is { Client: { IsConnected: true } client })
        {
            await client.EraseAsync();
        }

        alarm.Withdraw();
        if (Virtual is null)
        {
            (page.PatchKey, page.SpareKeys) = (null, []);
            (page.Guide, page.GuideStep, page.IsHistoryDeleted) = (GuideState.NotOffered, "", true);
        }

        await EndAsync(database.ClearAsync);
    }

    /// <summary>The first screen shows only once the last step is done, lest the app be closed too early.</summary>
    private async Task EndAsync(Func<Task> lastStep)
    {
        Virtual?.Dispose();
        await (Session?.DisposeAsync() ?? default);
        Drafts = new Drafts();
        await AttemptAsync(lastStep);
        (Session, Pairing, Virtual, page.ChosenPatch, page.Screen) = (null, null, null, "", "");
    }

    private async Task UseBluetoothAsync(bool connect)
    {
        if (Session is null)
        {
            var setup = new SessionSetup(await OpenAsync(WearersHistory), alarm, TimeProvider.System)
            {
                Zone = () => page.Zone,
                IsForReading = page.ChosenPatch == "",
            };
            PatchKey? key = page.PatchKey;
            Session = Watch(key is null ? new PatchSession(bluetooth, setup) : new PatchSession(bluetooth, key, setup));
            Pairing = new Pairing(Session, page, alarm);
        }

        if (connect)
        {
            _ = Session.StayConnectedAsync();
        }
    }

    private async Task<History> OpenAsync(string name)
    {
        await database.OpenAsync(name);
        return await History.OpenAsync(new IndexedDbStore(database));
    }

    private static PatchSession Watch(PatchSession session)
    {
        session.Chores.Failed += Console.Error.WriteLine;
        return session;
    }

    private async Task AttemptAsync(Func<Task> work)
    {
        Problem = null;
        try
        {
            await work();
        }
        catch (Exception failure) when (failure is IOException or JSException)
        {
            Problem = failure.Message.Split('\n')[0];
        }
        catch (Exception failure) when (failure is JsonException or FormatException)
        {
            Problem = $"The history cannot be read, and has been left as it is. {failure.Message}";
        }
    }
}
