using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using QtPatch.Client;

namespace QtPatch.Companion;

/// <summary>The calls of page.js, alarm.js and paper.js in wwwroot/js.</summary>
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

    /// <summary>The key of that patch; null if it is paired by its passkey.</summary>
    public PatchKey? PatchKey
    {
        get => ReadKeys("key").FirstOrDefault();
        set => js.InvokeVoid("qtpatch.page.setPreference", "key", value?.Text ?? "");
    }

    /// <summary>Keys that the patch may have instead, until a connection has shown which it has.</summary>
    public PatchKey[] SpareKeys
    {
        get => ReadKeys("spare-keys");
        set => js.InvokeVoid("qtpatch.page.setPreference", "spare-keys", string.Join(' ', value.Select(k => k.Text)));
    }

    /// <summary>The wearer has answered the offer to turn the passkey link off.</summary>
    public bool HasChosenPasskeyLink
    {
        get => js.Invoke<string?>("qtpatch.page.preference", "passkey-link") == "chosen";
        set => js.InvokeVoid("qtpatch.page.setPreference", "passkey-link", value ? "chosen" : "");
    }

    public GuideState Guide
    {
        get => Enum.TryParse(js.Invoke<string?>("qtpatch.page.preference", "guide"), out GuideState state)
            ? state
            : GuideState.NotOffered;
        set => js.InvokeVoid("qtpatch.page.setPreference", "guide", value.ToString());
    }

    /// <summary>The name of the step at which the guide was left; empty for its start.</summary>
    public string GuideStep
    {
        get => js.Invoke<string?>("qtpatch.page.preference", "guide-step") ?? "";
        set => js.InvokeVoid("qtpatch.page.setPreference", "guide-step", value);
    }

    /// <summary>The wearer's database has been emptied, and no patch chosen since.</summary>
    public bool IsHistoryDeleted
    {
        get => js.Invoke<string?>("qtpatch.page.preference", "deleted") == "yes";
        set => js.InvokeVoid("qtpatch.page.setPreference", "deleted", value ? "yes" : "");
    }

    /// <summary>The phone's, as of the last <see cref="FollowZone"/>. .NET itself reads it only at the start.</summary>
    public TimeZoneInfo Zone { get; private set; } = TimeZoneInfo.Local;

    public bool CanStayAwake => js.Invoke<bool>("qtpatch.alarm.canStayAwake");

    /// <summary>The wearer wants the screen to stay on.</summary>
    public bool StaysAwake
    {
        get => js.Invoke<string?>("qtpatch.page.preference", "awake") == "yes";
        set
        {
            js.InvokeVoid("qtpatch.page.setPreference", "awake", value ? "yes" : "");
            js.InvokeVoid("qtpatch.alarm.stayAwake", value);
        }
    }

    /// <summary>The phone is in fact keeping the screen on.</summary>
    public bool IsAwake => js.Invoke<bool>("qtpatch.alarm.isAwake");

    /// <summary>False until the page has been tapped.</summary>
    public bool CanSound => js.Invoke<bool>("qtpatch.alarm.canSound");

    /// <summary>"granted", "denied", or "default" before the user has been asked.</summary>
    public string NotificationPermission => js.Invoke<string>("qtpatch.page.notificationPermission");

    /// <summary>Calls the listener's OnScreenChanged.</summary>
    public void WatchScreen<T>(DotNetObjectReference<T> listener)
        where T : class => js.InvokeVoid("qtpatch.page.watchScreen", listener);

    public void FollowZone()
    {
        string id = js.Invoke<string>("qtpatch.page.timeZone");
        if (id != Zone.Id && TimeZoneInfo.TryFindSystemTimeZoneById(id, out TimeZoneInfo? zone))
        {
            Zone = zone;
        }
    }

    public void FinishStarting()
    {
        js.InvokeVoid("qtpatch.page.install");
        js.InvokeVoid("qtpatch.alarm.stayAwake", StaysAwake);
    }

    public async Task AskToNotifyAsync() => await js.InvokeVoidAsync("qtpatch.page.askToNotify");

    public void KeepStorage() => js.InvokeVoid("qtpatch.page.keepStorage");

    public ValueTask<byte[]?> FetchAsync(string url) => js.InvokeAsync<byte[]?>("qtpatch.page.fetchBytes", url);

    /// <summary>From 0 at the element's left edge to 1 at its right.</summary>
    public double FractionAt(ElementReference element, double clientX) =>
        js.Invoke<double>("qtpatch.paper.fractionAt", element, clientX);

    public void Centre(ElementReference scroller, double fraction) =>
        js.InvokeVoid("qtpatch.paper.centre", scroller, fraction);

    private PatchKey[] ReadKeys(string preference) =>
    [
        .. (js.Invoke<string?>("qtpatch.page.preference", preference) ?? "").Split(' ')
            .Select(text => PatchKey.TryParse(text, out PatchKey? key) ? key : null).OfType<PatchKey>(),
    ];
}
