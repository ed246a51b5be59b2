using Microsoft.JSInterop;
using QtPatch.Monitoring;

namespace QtPatch.Companion;

/// <summary>Sound, vibration and notifications, through alarm.js and page.js in wwwroot/js.</summary>
internal sealed class BrowserAlarm(IJSInProcessRuntime js) : IAlarm
{
    private AlarmSound? _sound;

    public void Raise(Warning warning) => Notify($"{warning.Advice.Title}, {warning.Time}", warning.Advice.Text);

    public void End(Warning warning)
    {
        // The notification stays until it has been seen, and the banner says that it has ended.
    }

    public void SetSound(AlarmSound? sound)
    {
        if (sound != _sound)
        {
            _sound = sound;
            js.InvokeVoid("qtpatch.alarm.set", sound?.Beeps ?? 0, sound?.PitchHz ?? 0, sound?.EveryMs ?? 0);
        }
    }

    public void Withdraw() => js.InvokeVoid("qtpatch.page.withdrawNotifications");

    public void Notify(string title, string body) => js.InvokeVoid("qtpatch.page.notify", title, body);
}
