using System.Globalization;
using QtPatch.Simulator;

namespace QtPatch.Cli;

/// <summary>What the bring-up program printed, as a terminal saved it: among other lines, maybe stamped.</summary>
internal sealed class BringUpLog
{
    private const string Opening = "QtPatch bring-up: running";
    private const string Check = "Check ";
    private const string Failed = ": FAILED. ";

    private readonly string _path;
    private readonly string[] _lines;

    /// <summary>Takes the last run, if the board was reset more than once.</summary>
    public BringUpLog(string path)
    {
        string[] lines = File.ReadAllText(path).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        int start = Array.FindLastIndex(lines, line => line.Contains(Opening, StringComparison.Ordinal));
        _path = path;
        _lines = start >= 0 ? lines[start..] : throw new CommandException($"{path}: has no line \"{Opening}\".");
    }

    public IEnumerable<string> Faults =>
        from line in _lines
        let at = line.IndexOf(Check, StringComparison.Ordinal)
        where at >= 0 && line.Contains(Failed, StringComparison.Ordinal)
        select line[(at + Check.Length)..].Replace(Failed, ": ", StringComparison.Ordinal).Trim();

    public Processor Processor => Text("Processor") switch
    {
        "esp32" => Processor.Esp32,
        "esp32s3" => Processor.Esp32S3,
        _ => throw Unreadable("Processor"),
    };

    public VirtualFrontEnd FrontEnd => Text("Front end") switch
    {
        "ads1293" => VirtualFrontEnd.Ads1293,
        "max30003" => VirtualFrontEnd.Max30003,
        _ => throw Unreadable("Front end"),
    };

    public string Text(string name) => Find(name) ?? throw Missing(name);

    public int Microseconds(string name) => OptionalMicroseconds(name) ?? throw Missing($"{name} microseconds");

    public int? OptionalMicroseconds(string name)
    {
        if (Find($"{name} microseconds") is not { } text)
        {
            return null;
        }

        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int microseconds)
            ? microseconds
            : throw Unreadable($"{name} microseconds");
    }

    private string? Find(string name) => _lines
        .Select(line => line.Split($"{name}:", 2))
        .FirstOrDefault(parts => parts.Length == 2)?[1].Trim();

    private CommandException Missing(string name) =>
        new($"{_path}: has no line \"{name}\". Save the console until the program says that it is done.");

    private CommandException Unreadable(string name) => new($"{_path}: \"{name}: {Find(name)}\" cannot be read.");
}
