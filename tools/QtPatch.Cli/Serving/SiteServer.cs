using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.Hosting;

namespace QtPatch.Cli;

/// <summary>Serves a site on loopback only.</summary>
internal static partial class SiteServer
{
    private static readonly FileExtensionContentTypeProvider MediaTypes = new();

    public static async Task RunAsync(Site site, int port, Action<int> onListening, CancellationToken stop)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, port));
        await using WebApplication app = builder.Build();
        app.Run(context => AnswerAsync(site, context.Request, context.Response));
        try
        {
            await app.StartAsync(stop);
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            throw new CommandException(
                $"Port {port} cannot be used: {failure.GetBaseException().Message}. Choose another with --port.");
        }

        onListening(new Uri(app.Urls.First()).Port);
        await app.WaitForShutdownAsync(stop);
    }

    private static async Task AnswerAsync(Site site, HttpRequest request, HttpResponse response)
    {
        string name = request.Path.Value is ['/', _, ..] path ? path[1..] : "index.html";

        // A web page that points its own name at this computer must not get the recording.
        if (request.Host.Host is not ("localhost" or "127.0.0.1"))
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
        }
        else if (site.Find(name) is not byte[] content)
        {
            response.StatusCode = StatusCodes.Status404NotFound;
        }
        else
        {
            MediaTypes.TryGetContentType(name, out string? mediaType);
            response.ContentType = mediaType ?? "application/octet-stream";
            response.Headers.CacheControl = Fingerprinted().IsMatch(name) ? "max-age=31536000, immutable" : "no-store";
            response.Headers.Vary = "Accept-Encoding";
            if (AcceptsBrotli(request) && site.FindCompressed(name) is byte[] compressed)
            {
                content = compressed;
                response.Headers.ContentEncoding = "br";
            }

            response.ContentLength = content.Length;
            await response.Body.WriteAsync(content);
        }
    }

    private static bool AcceptsBrotli(HttpRequest request) =>
        request.GetTypedHeaders().AcceptEncoding.Any(encoding => encoding.Value == "br" && encoding.Quality != 0);

    /// <summary>A file of the runtime whose name changes with its content.</summary>
    [GeneratedRegex(@"^_framework/.+\.[a-z0-9]{10}\.\w+$")]
    private static partial Regex Fingerprinted();
}
