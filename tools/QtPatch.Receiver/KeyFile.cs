using System.Text.Json;
using System.Text.Json.Nodes;
using QtPatch.Client;

namespace QtPatch.Receiver;

internal static class KeyFile
{
    private const int MostBytes = 10_000_000;

    /// <summary>
    /// The file holds the key as on the label, a patch's console log, or what `virtual-patch --json` prints.
    /// </summary>
    /// <exception cref="IOException">It names the file and the cause.</exception>
    public static PatchKey Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new IOException($"{path}: there is no such key file. Write the key from the patch's label into one.");
        }

        try
        {
            string[] lines = new FileInfo(path).Length <= MostBytes ? File.ReadAllLines(path) : [];
            string text = lines is [['{', ..] json, ..] ? $"{JsonNode.Parse(json)?["key"]}" : string.Concat(lines);
            return PatchKey.FindIn(lines) ?? PatchKey.Parse(text);
        }
        catch (Exception failure) when (failure is FormatException or JsonException)
        {
            throw new IOException($"{path} does not hold a key. {failure.Message}", failure);
        }
    }
}
