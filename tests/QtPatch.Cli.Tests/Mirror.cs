using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace QtPatch.Cli.Tests;

/// <summary>A stand-in for PhysioNet's file server, on loopback. It can be as unkind as a real link.</summary>
internal sealed class Mirror : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Task _serving;

    public Mirror()
    {
        _listener.Start();
        _serving = Task.Run(ServeAsync);
    }

    public string Address => $"http://{_listener.LocalEndpoint}/files";

    /// <summary>By their paths below <see cref="Address"/>.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>The connection breaks after this much of a signal file.</summary>
    public int MostBytes { get; set; } = int.MaxValue;

    public bool CanResume { get; set; } = true;

    /// <summary>The path of each request, and the byte from which it asked.</summary>
    public ConcurrentQueue<(string Path, int From)> Requests { get; } = [];

    /// <summary>Serves a project of random files, and its list of checksums.</summary>
    public void Publish(string project, IEnumerable<string> paths)
    {
        var random = new Random(1);
        var list = new StringBuilder();
        foreach (string path in paths)
        {
            byte[] bytes = new byte[1000];
            random.NextBytes(bytes);
            Files[$"{project}/{path}"] = bytes;
            list.Append(Convert.ToHexStringLower(SHA256.HashData(bytes)) + $" {path}\n");
        }

        Files[$"{project}/SHA256SUMS.txt"] = Encoding.ASCII.GetBytes(list.ToString());
    }

    public void Dispose()
    {
        _listener.Dispose();
        Task.WaitAny(_serving);
    }

    private async Task ServeAsync()
    {
        while (true)
        {
            using TcpClient client = await _listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            string path = (await reader.ReadLineAsync()).Split(' ')[1]["/files/".Length..];
            int from = 0;
            while (await reader.ReadLineAsync() is { Length: > 0 } header)
            {
                if (header.Split('=', '-') is ["Range: bytes", var first, _])
                {
                    from = int.Parse(first, CultureInfo.InvariantCulture);
                }
            }

            Requests.Enqueue((path, from));
            await client.GetStream().WriteAsync(Answer(path, CanResume ? from : 0));
        }
    }

    private byte[] Answer(string path, int from)
    {
        byte[] body = Files.GetValueOrDefault(path)?.Skip(from).ToArray();
        string status = (body, from) switch
        {
            (null, _) => "404 Not Found",
            ([], _) => "416 Range Not Satisfiable",
            (_, 0) => "200 OK",
            _ => "206 Partial Content",
        };
        string head = $"HTTP/1.1 {status}\r\nContent-Length: {body?.Length ?? 0}\r\nConnection: close\r\n\r\n";
        int sentBytes = path.EndsWith(".dat", StringComparison.Ordinal) ? MostBytes : int.MaxValue;
        return [.. Encoding.ASCII.GetBytes(head), .. (body ?? []).Take(sentBytes)];
    }
}
