using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>
/// Sounds the alarm through a program that plays WAV from its standard input, and rings the terminal.
/// </summary>
internal sealed class Speaker(ICommand? player, IReceiverView view, TimeProvider time, Chores chores)
{
    private static readonly string[] UsualPlayers = ["aplay -q", "paplay", "play -q -t wav -"];

    private AlarmSound? _played;
    private long _playedAt;
    private bool _isPlaying;
    private string? _failure;

    /// <summary>The first of ALSA's, PulseAudio's and SoX's that is installed, or null.</summary>
    public static string? FindPlayer()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Array.Find(UsualPlayers, command =>
            folders.Any(folder => File.Exists(Path.Combine(folder, command.Split(' ')[0]))));
    }

    /// <summary>Plays a burst if one is due. Call it at least once a second.</summary>
    public void Keep(AlarmSound? sound, CancellationToken cancellation)
    {
        bool isDue = sound != _played || time.GetElapsedTime(_playedAt).TotalMilliseconds >= sound?.EveryMs;
        if (!isDue || _isPlaying)
        {
            return;
        }

        (_played, _playedAt) = (sound, time.GetTimestamp());
        if (sound is not null)
        {
            view.Ring();
            chores.Start(() => PlayAsync(sound, cancellation));
        }
    }

    private async Task PlayAsync(AlarmSound sound, CancellationToken cancellation)
    {
        if (player is null)
        {
            return;
        }

        try
        {
            _isPlaying = true;
            string? failure = await player.RunAsync(new Dictionary<string, string>(), Beeps.ToWav(sound), cancellation);
            if (failure is not null && failure != _failure && !cancellation.IsCancellationRequested)
            {
                view.Complain($"The alarm cannot be heard: the player {failure}.");
            }

            _failure = failure;
        }
        finally
        {
            _isPlaying = false;
        }
    }
}
