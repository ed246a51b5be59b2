using System.Diagnostics;

namespace QtPatch.Companion.Tests;

/// <summary>`qtpatch serve`, as a process of its own on a free port.</summary>
internal sealed class Server(Process process, string address) : IDisposable
{
    public string Address => address;

    /// <exception cref="InvalidOperationException">It ended instead; the message is what it said.</exception>
    public static async Task<Server> StartAsync(params string[] arguments)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "qtpatch.dll");
        string[] port = arguments.Contains("--port") ? [] : ["--port", "0"];
        var process = Process.Start(new ProcessStartInfo("dotnet", [tool, "serve", .. port, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        return await process.StandardOutput.ReadLineAsync() is string address
            ? new Server(process, address)
            : throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
    }

    public void Stop()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Stop();
        process.Dispose();
    }
}
