using System.Xml;
using QtPatch.Records.Reading;

namespace QtPatch.Records;

/// <summary>A file that cannot be read or written. The message is one line: the file, then the cause.</summary>
public sealed class RecordException(string path, string cause, Exception? inner = null)
    : Exception($"{path}: {cause}", inner)
{
    public string Path { get; } = path;

    public string Cause { get; } = cause;

    /// <summary>Whether the file gives no rate, and the user gave none either.</summary>
    internal bool AsksForRate => Cause.EndsWith("--rate HZ", StringComparison.Ordinal);

    /// <summary>Runs a file operation, and puts the system's failures into this exception's form.</summary>
    internal static T Guard<T>(string path, Func<T> operation)
    {
        try
        {
            return operation();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or XmlException)
        {
            string cause = e switch
            {
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                UnauthorizedAccessException => Directory.Exists(path) ? "is a folder" : "permission denied",
                EndOfStreamException => "the file ends too early",
                XmlException => $"is not well-formed XML: {Excerpt.Printable(e.Message)}",
                _ => e.Message,
            };
            throw new RecordException(path, cause, e);
        }
    }

    internal static void Guard(string path, Action operation) => Guard(path, () =>
    {
        operation();
        return true;
    });
}
