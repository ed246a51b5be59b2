using Microsoft.JSInterop;
using QtPatch.Monitoring;

namespace QtPatch.Companion;

/// <summary>Sound, vibration and notifications, through alarm.js and page.js in wwwroot/js.</summary>
internal sealed class BrowserAlarm(IJSInProcessRuntime js) : IAlarm
{
    /// <summary>About that of a small buzzer.</summary>
    private const int PatchPitchHz = 2700;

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
            js.InvokeVoid("qtpatch.alarm.set", PatternOf(sound), sound?.PitchHz ?? 0, sound?.EveryMs ?? 0);
        }
    }

    /// <summary>Plays one burst.</summary>
    public void Try(AlarmSound sound) => js.InvokeVoid("qtpatch.alarm.play", PatternOf(sound), sound.PitchHz);

    /// <summary>Plays one of the patch's sounds, given as milliseconds on and off in turn.</summary>
    public void Imitate(int[] pattern) => js.InvokeVoid("qtpatch.alarm.play", pattern, PatchPitchHz);

    public void Withdraw() => js.InvokeVoid("qtpatch.page.withdrawNotifications");

    public void Notify(string title, string body) => js.InvokeVoid("qtpatch.page.notify", title, body);

    private static int[] PatternOf(AlarmSound? sound) =>
    [
        .. Enumerable.Range(0, 2 * (sound?.Beeps ?? 0))
            .Select(step => step % 2 == 0 ? AlarmSound.BeepMs : AlarmSound.GapMs),
    ];
}
