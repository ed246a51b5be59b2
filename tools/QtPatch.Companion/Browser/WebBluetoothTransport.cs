using Microsoft.JSInterop;
using QtPatch.Client;
using QtPatch.Protocol;

namespace QtPatch.Companion;

/// <summary>The client's transport on wwwroot/js/bluetooth.js.</summary>
internal sealed class WebBluetoothTransport : IPatchTransport, IKeyedTransport, IDisposable
{
    private static readonly Dictionary<string, string> PasskeyUuids = new()
    {
        ["service"] = PatchService.ServiceUuid,
        ["version"] = PatchService.VersionUuid,
        ["records"] = PatchService.RecordsUuid,
        ["commands"] = PatchService.CommandsUuid,
    };

    private static readonly Dictionary<string, string> KeyedUuids = new()
    {
        ["service"] = PatchService.ServiceUuid,
        ["records"] = PatchService.KeyedRecordsUuid,
        ["commands"] = PatchService.KeyedCommandsUuid,
    };

    private readonly IJSInProcessRuntime _js;
    private readonly DotNetObjectReference<WebBluetoothTransport> _listener;

    public WebBluetoothTransport(IJSInProcessRuntime js) => (_js, _listener) = (js, DotNetObjectReference.Create(this));

    public event Action<byte[]>? Received;

    public event Action? Disconnected;

    public bool IsSupported => _js.Invoke<bool>("qtpatch.bluetooth.isSupported");

    /// <summary>One has been chosen or recalled since the page was loaded.</summary>
    public bool HasPatch => _js.Invoke<bool>("qtpatch.bluetooth.hasPatch");

    /// <summary>Needs a user's tap. Gives the id of the patch chosen, or null.</summary>
    public ValueTask<string?> ChooseAsync() =>
        _js.InvokeAsync<string?>("qtpatch.bluetooth.choose", PatchService.ServiceUuid);

    /// <summary>False if the browser needs the user to choose the patch again.</summary>
    public ValueTask<bool> RecallAsync(string id) => _js.InvokeAsync<bool>("qtpatch.bluetooth.recall", id);

    public Task ConnectAsync(CancellationToken cancellation) => ConnectAsync(PasskeyUuids, cancellation);

    public Task ConnectKeyedAsync(CancellationToken cancellation) => ConnectAsync(KeyedUuids, cancellation);

    public async Task WriteAsync(byte[] command)
    {
        try
        {
            await _js.InvokeVoidAsync("qtpatch.bluetooth.write", command);
        }
        catch (JSException failure)
        {
            throw new IOException("The link to the patch has dropped.", failure);
        }
    }

    public Task DisconnectAsync()
    {
        _js.InvokeVoid("qtpatch.bluetooth.disconnect");
        return Task.CompletedTask;
    }

    [JSInvokable]
    public void OnReceived(byte[] frame) => Received?.Invoke(frame);

    [JSInvokable]
    public void OnDisconnected() => Disconnected?.Invoke();

    public void Dispose() => _listener.Dispose();

    private async Task ConnectAsync(Dictionary<string, string> uuids, CancellationToken cancellation)
    {
        await using CancellationTokenRegistration abort = cancellation.Register(() => DisconnectAsync());
        switch (await _js.InvokeAsync<string>("qtpatch.bluetooth.connect", cancellation, uuids, _listener))
        {
            case "not-paired":
                throw new PairingException("Pairing failed.");
            case "not-offered":
                throw new PairingException("This patch's firmware is too old for a key.");
        }
    }
}
