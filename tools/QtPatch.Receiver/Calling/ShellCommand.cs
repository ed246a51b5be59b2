using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace QtPatch.Receiver;

/// <summary>A command line that the user wrote. It goes to the shell as it is: nothing is ever put into it.</summary>
/// <param name="output">Gets each line that it prints, on any thread.</param>
internal sealed class ShellCommand(string text, Action<string>? output = null) : ICommand
{
    private const int KeptErrorCharacters = 200;

    /// <summary>After this it is killed, with all that it has started.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(30);

    public async Task<string?> RunAsync(
        IReadOnlyDictionary<string, string> variables, byte[] input, CancellationToken cancellation)
    {
        var process = new Process { StartInfo = Describe(variables) };
        string lastError = "";
        process.OutputDataReceived += (_, line) => Take(line.Data, output);
        process.ErrorDataReceived += (_, line) => Take(line.Data, error => lastError = error);
        try
        {
            process.Start();
        }
        catch (Win32Exception failure)
        {
            process.Dispose();
            return $"could not be started ({failure.Message})";
        }

        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        _ = FeedAsync(process.StandardInput.BaseStream, input);
        int? status = await EndsInTimeAsync(process, cancellation) ? process.ExitCode : null;

        // Its last words may still be in the pipes.
        await Task.WhenAny(DrainAsync(process), Task.Delay(TimeSpan.FromMilliseconds(500), CancellationToken.None));
        string reason = lastError == "" ? "" : $" ({lastError[..Math.Min(lastError.Length, KeptErrorCharacters)]})";
        return status switch
        {
            0 => null,
            null when cancellation.IsCancellationRequested => "was cut short",
            null => $"did not end within {TimeLimit.TotalSeconds:0.#} s",
            _ => $"ended with status {status}{reason}",
        };
    }

    private static void Take(string? line, Action<string>? taker)
    {
        if (!string.IsNullOrWhiteSpace(line))
        {
            taker?.Invoke(line);
        }
    }

    /// <summary>What it has left running in the background would be killed by a pipe that closed.</summary>
    private static async Task DrainAsync(Process process)
    {
        using (process)
        {
            await process.WaitForExitAsync();
        }
    }

    private static async Task FeedAsync(Stream standardInput, byte[] input)
    {
        try
        {
            await using (standardInput)
            {
                await standardInput.WriteAsync(input);
            }
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            // A command need not read its input.
        }
    }

    /// <summary>Waits for the shell alone. What that has left running in the background may hold its pipes.</summary>
    private async Task<bool> EndsInTimeAsync(Process process, CancellationToken cancellation)
    {
        var exited = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        process.Exited += (_, _) => exited.TrySetResult();
        process.EnableRaisingEvents = true;
        try
        {
            await (process.HasExited ? Task.CompletedTask : exited.Task.WaitAsync(TimeLimit, cancellation));
            return true;
        }
        catch (Exception failure) when (failure is TimeoutException or OperationCanceledException)
        {
            Kill(process);
            return false;
        }
    }

    private static void Kill(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception failure) when (failure is AggregateException or Win32Exception)
        {
            // What runs as another user, as under sudo, cannot be killed and is left behind.
        }
    }

    private ProcessStartInfo Describe(IReadOnlyDictionary<string, string> variables)
    {
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new("cmd.exe", $"/d /s /c \"{text}\"")
            : new("/bin/sh", ["-c", text]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        foreach ((string name, string value) in variables)
        {
            start.Environment[name] = value.Replace('\0', ' ');
        }

        return start;
    }
}
