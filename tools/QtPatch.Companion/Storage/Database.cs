using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.JSInterop;

namespace QtPatch.Companion;

/// <summary>
/// The calls of wwwroot/js/database.js. A failure is an <see cref="IOException"/> worded for the wearer.
/// </summary>
internal sealed class Database(IJSInProcessRuntime js)
{
    public const string OpenElsewhere = "QtPatch is open in another tab or window. Close that one first.";

    public Task OpenAsync(string name) => CallAsync("open", name);

    public Task WriteAsync(Changes changes) => CallAsync("write", changes.Rows, changes.Documents);

    public Task ClearAsync() => CallAsync("clear");

    public ValueTask<bool> ExistsAsync(string name) => js.InvokeAsync<bool>("qtpatch.database.exists", name);

    /// <summary>In order. That of a record of rows is the time at which it starts.</summary>
    public ValueTask<T[]> ReadKeysAsync<T>(string store) => js.InvokeAsync<T[]>("qtpatch.database.readKeys", store);

    /// <summary>The rows of every record that overlaps the period, both ends included.</summary>
    public async Task<T[]> ReadRowsAsync<T>(string store, long fromMs, long toMs)
        where T : unmanaged
    {
        byte[] bytes = await js.InvokeAsync<byte[]>("qtpatch.database.readRows", store, fromMs, toMs);
        return MemoryMarshal.Cast<byte, T>(bytes).ToArray();
    }

    public async Task<T?> ReadAsync<T>(string store, string key, JsonTypeInfo<T> type)
        where T : class => await js.InvokeAsync<string?>("qtpatch.database.readDocument", store, key) is string json
            ? JsonSerializer.Deserialize(json, type)
            : null;

    public async Task<T[]> ReadAllAsync<T>(string store, JsonTypeInfo<T> type)
    {
        string[] documents = await js.InvokeAsync<string[]>("qtpatch.database.readDocuments", store);
        return [.. documents.Select(json => JsonSerializer.Deserialize(json, type)!)];
    }

    private async Task CallAsync(string function, params object[] arguments)
    {
        if (await js.InvokeAsync<string?>($"qtpatch.database.{function}", arguments) is string error)
        {
            throw new IOException(error switch
            {
                "QuotaExceededError" => "This phone's storage is full.",
                "TimeoutError" => OpenElsewhere,
                "VersionError" => "The history was written by a newer version of this app, and has been left as it is.",
                _ => $"The browser's storage does not work ({error}).",
            });
        }
    }

    /// <summary>What one transaction writes.</summary>
    internal sealed class Changes
    {
        public List<object[]> Rows { get; } = [];

        public List<string?[]> Documents { get; } = [];

        public void Append<T>(string store, T[] rows)
            where T : unmanaged =>
            Rows.Add([store, MemoryMarshal.AsBytes(rows.AsSpan()).ToArray(), Unsafe.SizeOf<T>()]);

        public void Put<T>(string store, string key, T document, JsonTypeInfo<T> type) =>
            Documents.Add([store, key, JsonSerializer.Serialize(document, type)]);

        public void Delete(string store, string key) => Documents.Add([store, key, null]);
    }
}
