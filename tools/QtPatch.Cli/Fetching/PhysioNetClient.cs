using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace QtPatch.Cli;

/// <summary>Downloads files from PhysioNet or a mirror. A file takes its name only once its checksum matches.</summary>
/// <param name="server">The address under which the projects' folders lie, with a slash at the end.</param>
internal sealed class PhysioNetClient(Uri server, CancellationToken interruption) : IDisposable
{
    private const string ChecksumList = "SHA256SUMS.txt";
    private const int Attempts = 3;

    // Several times the largest file that is listed, so that a faulty server cannot fill the disk.
    private const int LargestBytes = 32 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = !server.IsLoopback })
    {
        BaseAddress = server,
        Timeout = Patience,
        MaxResponseContentBufferSize = LargestBytes,
    };

    /// <summary>The SHA-256 of each of a project's files, by its path within the project.</summary>
    public async Task<Dictionary<string, string>> ChecksumsAsync(string project)
    {
        string address = $"{project}/{ChecksumList}";
        string list = "";
        await RetryAsync(address, async () => list = await _http.GetStringAsync(address, interruption));
        Dictionary<string, string> checksums = [];
        foreach (string line in list.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.Split(' ', 2, StringSplitOptions.TrimEntries) is [var checksum, var path])
            {
                checksums[path.TrimStart('*', '.', '/')] = checksum;
            }
        }

        return checksums;
    }

    /// <summary>Goes on from what an earlier attempt left in PATH.part.</summary>
    /// <returns>False if the file was already there.</returns>
    public async Task<bool> FetchAsync(string address, string path, string checksum)
    {
        if (HasChecksum(path, checksum))
        {
            return false;
        }

        string partial = $"{path}.part";
        await RetryAsync(address, async () =>
        {
            await DownloadRestAsync(address, partial);
            if (!HasChecksum(partial, checksum))
            {
                File.Delete(partial);
                throw new InvalidDataException("what came does not match its checksum");
            }
        });
        File.Move(partial, path, overwrite: true);
        return true;
    }

    public void Dispose() => _http.Dispose();

    private static bool HasChecksum(string path, string checksum)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using FileStream file = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(file)).Equals(checksum, StringComparison.OrdinalIgnoreCase);
    }

    private async Task DownloadRestAsync(string address, string partial)
    {
        await using var file = new FileStream(partial, FileMode.OpenOrCreate, FileAccess.Write);
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.Range = file.Length > 0 ? new RangeHeaderValue(file.Length, null) : null;
        using HttpResponseMessage response =
            await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, interruption);
        if (response.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable)
        {
            // There is no rest. The checksum will show whether the part is the whole.
            return;
        }

        // A server that cannot resume sends the whole file.
        response.EnsureSuccessStatusCode();
        file.SetLength(response.StatusCode == HttpStatusCode.PartialContent ? file.Length : 0);
        file.Seek(0, SeekOrigin.End);
        await using Stream body = await response.Content.ReadAsStreamAsync(interruption);
        byte[] buffer = new byte[1 << 16];
        while (await body.ReadAsync(buffer, interruption).AsTask().WaitAsync(Patience) is > 0 and int count)
        {
            await file.WriteAsync(buffer.AsMemory(0, count), interruption);
            if (file.Length > LargestBytes)
            {
                file.SetLength(0);
                throw new InvalidDataException($"it is larger than {LargestBytes >> 20} MB");
            }
        }
    }

    private async Task RetryAsync(string address, Func<Task> attempt)
    {
        for (int attempts = 1; ; attempts++)
        {
            try
            {
                await attempt();
                return;
            }
            catch (Exception e) when (IsTransferFault(e) && !interruption.IsCancellationRequested)
            {
                HttpStatusCode? status = (e as HttpRequestException)?.StatusCode;
                if (attempts == Attempts || status is HttpStatusCode.NotFound or HttpStatusCode.Forbidden)
                {
                    string cause = e is TimeoutException or OperationCanceledException ? "no answer" : e.Message;
                    throw new CommandException($"{server}{address}: {cause.TrimEnd('.')}. Run it again to go on.");
                }
            }
        }

        static bool IsTransferFault(Exception e) => e is HttpRequestException or HttpIOException or InvalidDataException
            or TimeoutException or OperationCanceledException or IOException { InnerException: SocketException };
    }
}
