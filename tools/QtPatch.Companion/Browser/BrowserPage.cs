using System.Text;
using Microsoft.JSInterop;

namespace QtPatch.Companion;

/// <summary>The calls of wwwroot/js/page.js.</summary>
internal sealed class BrowserPage(IJSInProcessRuntime js)
{
    /// <summary>Browsers offer Bluetooth, locks and offline use only over HTTPS or on localhost.</summary>
    public bool IsSecure => js.Invoke<bool>("qtpatch.page.isSecure");

    /// <summary>As app.css has it.</summary>
    public bool IsWide => js.Invoke<bool>("qtpatch.page.isWide");

    /// <summary>The part of the address after the #, so that Back works and any host can serve the app.</summary>
    public string Screen
    {
        get => js.Invoke<string>("qtpatch.page.screen");
        set => js.InvokeVoid("qtpatch.page.show", value);
    }

    /// <summary>The Bluetooth id of the patch in use, "virtual", or empty.</summary>
    public string ChosenPatch
    {
        get => js.Invoke<string?>("qtpatch.page.preference", "patch") ?? "";
        set => js.InvokeVoid("qtpatch.page.setPreference", "patch", value);
    }

    /// <summary>The key of that patch as text; empty if it is paired by its passkey.</summary>
    public string PatchKey
    {
        get => js.Invoke<string?>("qtpatch.page.preference", "key") ?? "";
        set => js.InvokeVoid("qtpatch.page.setPreference", "key", value);
    }

    /// <summary>The wearer has answered the offer to turn the passkey link off.</summary>
    public bool HasChosenPasskeyLink
    {
        get => js.Invoke<string?>("qtpatch.page.preference", "passkey-link") == "chosen";
        set => js.InvokeVoid("qtpatch.page.setPreference", "passkey-link", value ? "chosen" : "");
    }

    /// <summary>"granted", "denied", or "default" before the user has been asked.</summary>
    public string NotificationPermission => js.Invoke<string>("qtpatch.page.notificationPermission");

    /// <summary>Calls the listener's OnScreenChanged.</summary>
    public void WatchScreen<T>(DotNetObjectReference<T> listener)
        where T : class => js.InvokeVoid("qtpatch.page.watchScreen", listener);

    public async Task AskToNotifyAsync() => await js.InvokeVoidAsync("qtpatch.page.askToNotify");

    public void Notify(string title, string body) => js.InvokeVoid("qtpatch.page.notify", title, body);

    public void WithdrawNotifications() => js.InvokeVoid("qtpatch.page.withdrawNotifications");

    public void KeepStorage() => js.InvokeVoid("qtpatch.page.keepStorage");

    public ValueTask<byte[]?> FetchAsync(string url) => js.InvokeAsync<byte[]?>("qtpatch.page.fetchBytes", url);

    /// <summary>
    /// Hands the text over piece by piece, so that a long history is never whole in the app's memory.
    /// </summary>
    public async Task SaveFileAsync(string name, string mediaType, IAsyncEnumerable<string> pieces)
    {
        js.InvokeVoid("qtpatch.page.beginFile");
        await foreach (string piece in pieces)
        {
            js.InvokeVoid("qtpatch.page.appendToFile", Encoding.UTF8.GetBytes(piece));
        }

        js.InvokeVoid("qtpatch.page.saveFile", name, mediaType);
    }
}
