using System.Text;
using Microsoft.JSInterop;

namespace QtPatch.Companion;

/// <summary>The calls of wwwroot/js/file.js: one file at a time is made, and then saved, printed or shared.</summary>
internal sealed class ExportFile(IJSInProcessRuntime js)
{
    public bool CanShare => js.Invoke<bool>("qtpatch.file.canShare");

    /// <summary>
    /// Hands the text over piece by piece, so that a long history is never whole in the app's memory.
    /// </summary>
    public async Task MakeAsync(string name, string mediaType, IAsyncEnumerable<string> pieces)
    {
        js.InvokeVoid("qtpatch.file.begin");
        await foreach (string piece in pieces)
        {
            js.InvokeVoid("qtpatch.file.append", Encoding.UTF8.GetBytes(piece));
        }

        js.InvokeVoid("qtpatch.file.finish", name, mediaType);
    }

    public void Save() => js.InvokeVoid("qtpatch.file.save");

    public async Task PrintAsync() => await js.InvokeVoidAsync("qtpatch.file.print");

    /// <summary>False if the browser refuses, as it does when the user's tap was too long ago.</summary>
    public ValueTask<bool> ShareAsync() => js.InvokeAsync<bool>("qtpatch.file.share");
}
