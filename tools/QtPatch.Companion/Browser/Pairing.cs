using QtPatch.Client;
using QtPatch.Monitoring;

namespace QtPatch.Companion;

/// <summary>
/// Who may use the patch: keeps this phone's key, and follows whether the passkey still gets in too. A key is forgotten
/// only once another way in has worked, since anybody can pose as a patch that refuses it.
/// </summary>
internal sealed class Pairing
{
    private const string PasskeyAdvice =
        "Check the passkey on the patch's label. If the phone's Bluetooth settings list QtPatch, remove it there. "
        + "After three failures the patch refuses every passkey for a while, so the app does not try again by itself.";

    private readonly PatchSession _session;
    private readonly BrowserPage _page;
    private readonly BrowserAlarm _alarm;

    /// <summary>Why the patch refuses a key that has worked. The client goes on trying it.</summary>
    private string? _refusal;

    public Pairing(PatchSession session, BrowserPage page, BrowserAlarm alarm)
    {
        (_session, _page, _alarm) = (session, page, alarm);
        Array.ForEach(page.SpareKeys, Client.AlsoTry);
        Client.ConnectionChanged += OnConnectionChanged;
        Client.ConnectionFailed += OnConnectionFailed;
    }

    public bool IsKeyed => Client.Key is not null;

    /// <summary>Null until a keyed connection has told.</summary>
    public bool? IsPasskeyLinkOn { get; private set; }

    /// <summary>Why the patch does not let this phone in; null if it does, or has not been reached.</summary>
    public string? Problem => _session.LinkFailure switch
    {
        PairingException failure when !IsKeyed => $"{failure.Message} {PasskeyAdvice}",
        Exception failure => failure.Message,
        null => _refusal,
    };

    public bool OffersToTurnPasskeyOff => Client.IsConnected && IsPasskeyLinkOn == true && !_page.HasChosenPasskeyLink;

    private PatchClient Client => _session.Client;

    public async Task SetPasskeyLinkAsync(bool isOn)
    {
        if (isOn != IsPasskeyLinkOn)
        {
            await Client.SetPasskeyLinkAsync(isOn);
        }

        IsPasskeyLinkOn = isOn;
        _page.HasChosenPasskeyLink = true;
    }

    public async Task ReplaceKeyAsync(PatchKey key)
    {
        // The answer may be lost, and the page closed before the next connection shows which key the patch has.
        _page.SpareKeys = [.. _page.SpareKeys, key];
        await Client.ReplaceKeyAsync(key);
        _page.PatchKey = key;
    }

    private void OnConnectionChanged(bool isConnected)
    {
        if (!isConnected)
        {
            return;
        }

        (_page.PatchKey, _page.SpareKeys, _refusal) = (Client.Key, [], null);
        if (IsKeyed)
        {
            _session.Chores.Start(async () => IsPasskeyLinkOn = await Client.ReadPasskeyLinkAsync());
        }
    }

    private void OnConnectionFailed(Exception failure)
    {
        if (failure is PairingException && _refusal is null)
        {
            _refusal = failure.Message;
            _alarm.Notify(
                "QtPatch has lost its patch", $"{_refusal} No alert can reach you until you give the new one.");
        }
    }
}
