using QtPatch.Client;

namespace QtPatch.Companion;

/// <summary>Who may use the patch: keeps this phone's key, and follows whether the passkey still gets in too.</summary>
internal sealed class Pairing
{
    private const string PasskeyAdvice =
        "Check the passkey on the patch's label. If the phone's Bluetooth settings list QtPatch, remove it there. "
        + "After three failures the patch refuses every passkey for a while, so the app does not try again by itself.";

    private readonly PatchClient _client;
    private readonly BrowserPage _page;

    public Pairing(PatchClient client, BrowserPage page)
    {
        (_client, _page) = (client, page);
        client.ConnectionChanged += OnConnectionChanged;
        client.ConnectionFailed += OnConnectionFailed;
    }

    public bool IsKeyed => _client.Key is not null;

    /// <summary>Null until a keyed connection has told.</summary>
    public bool? IsPasskeyLinkOn { get; private set; }

    /// <summary>Why the patch refuses a key that has worked. The client goes on trying it.</summary>
    public string? Refusal { get; private set; }

    public bool OffersToTurnPasskeyOff => _client.IsConnected && IsPasskeyLinkOn == true && !_page.HasChosenPasskeyLink;

    public string Explain(PairingException failure) => IsKeyed ? failure.Message : $"{failure.Message} {PasskeyAdvice}";

    public async Task SetPasskeyLinkAsync(bool isOn)
    {
        if (isOn != IsPasskeyLinkOn)
        {
            await _client.SetPasskeyLinkAsync(isOn);
        }

        IsPasskeyLinkOn = isOn;
        _page.HasChosenPasskeyLink = true;
    }

    public async Task ReplaceKeyAsync(PatchKey key)
    {
        await _client.ReplaceKeyAsync(key);
        _page.PatchKey = key.Text;
    }

    private async void OnConnectionChanged(bool isConnected)
    {
        if (isConnected && _client.Key is { } key)
        {
            // It is another one if the answer to a replacement was lost.
            _page.PatchKey = key.Text;
            Refusal = null;
            await Failures.AttemptAsync(async () => IsPasskeyLinkOn = await _client.ReadPasskeyLinkAsync());
        }
    }

    private void OnConnectionFailed(Exception failure)
    {
        if (failure is PairingException && Refusal is null)
        {
            Refusal = failure.Message;
            _page.Notify("QtPatch has lost its patch", $"{Refusal} No alert can reach you until you give the new one.");
        }
    }
}
