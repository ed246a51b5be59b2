using System.Text.Json;
using Microsoft.JSInterop;

namespace QtPatch.Companion;

/// <summary>Which patch is in use, if any. A real and a virtual patch each have a history of their own.</summary>
internal sealed class AppState(BrowserPage page, Database database, WebBluetoothTransport bluetooth)
{
    private const string VirtualId = "virtual";

    /// <summary>As the patch is wired.</summary>
    private static readonly string[] LeadNames = ["II", "I", "Chest"];

    public PatchSession? Session { get; private set; }

    public VirtualPatch? Virtual { get; private set; }

    /// <summary>Why the last attempt to begin did not work.</summary>
    public string? Problem { get; private set; }

    /// <summary>Goes on with the patch that was in use when the page was last open.</summary>
    public Task ResumeAsync() => page.ChosenPatch switch
    {
        "" => Task.CompletedTask,
        VirtualId => UseVirtualAsync(),
        string id => BeginAsync(async () => await UseBluetoothAsync(connect: await bluetooth.RecallAsync(id))),
    };

    /// <summary>Opens the browser's list of patches, which needs a user's tap.</summary>
    public Task ChooseAsync() => BeginAsync(async () =>
    {
        if (await bluetooth.ChooseAsync() is not string id)
        {
            Problem = "No patch was chosen. If yours is not listed, check that it is on and near, and that Bluetooth is on.";
            return;
        }

        page.ChosenPatch = id;
        page.KeepStorage();
        await UseBluetoothAsync(connect: true);
    });

    public Task UseVirtualAsync() => BeginAsync(async () =>
    {
        History history = await History.OpenAsync(database, "qtpatch-virtual");
        Virtual = new VirtualPatch(await ServedRecording.FetchAsync(page), history.EndMs);
        Session = new PatchSession(Virtual.Phone, history, Virtual.Time, Virtual.LeadNames ?? LeadNames, page);
        page.ChosenPatch = VirtualId;
        _ = Session.StayConnectedAsync();
    });

    /// <summary>Returns to the first screen. The history stays.</summary>
    public async Task LeaveAsync()
    {
        (PatchSession? session, VirtualPatch? patch) = (Session, Virtual);
        (Session, Virtual, page.ChosenPatch, page.Screen) = (null, null, "", "");
        await (session?.DisposeAsync() ?? default);
        patch?.Dispose();
    }

    /// <summary>The patch is erased first, so that nothing comes back from it.</summary>
    public async Task DeleteAllAsync()
    {
        if (Session is { Client: { IsConnected: true } client })
        {
            await client.EraseAsync();
        }

        await LeaveAsync();
        page.WithdrawNotifications();
        await BeginAsync(database.ClearAsync);
    }

    private async Task UseBluetoothAsync(bool connect)
    {
        Session ??= new PatchSession(
            bluetooth, await History.OpenAsync(database, "qtpatch"), TimeProvider.System, LeadNames, page);
        if (connect)
        {
            await bluetooth.DisconnectAsync();
            _ = Session.StayConnectedAsync();
        }
    }

    private async Task BeginAsync(Func<Task> begin)
    {
        Problem = null;
        try
        {
            await begin();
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
