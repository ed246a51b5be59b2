using System.CommandLine;
using System.Text.RegularExpressions;
using QtPatch.Client;
using QtPatch.Records;

namespace QtPatch.Cli;

internal sealed partial class LabelCommand : CliCommand
{
    private readonly Argument<string> _key;
    private readonly Option<string?> _passkey;
    private readonly Option<string> _out;

    public LabelCommand()
        : base("label", "Make a patch's printable label, with its key as a QR code and as text.")
    {
        _key = this.With(new Argument<string>("KEY")
        {
            Description = "The key that the patch shows on its console, or a file that holds the console's output.",
        });
        _passkey = this.With(new Option<string?>("--passkey")
        {
            Description = "Put the six-digit passkey on the label too, for heart-rate apps and older clients.",
            HelpName = "DIGITS",
        }.Requiring(digits => SixDigits().IsMatch(digits ?? ""), "must be six digits"));
        _out = this.With(new Option<string>("--out")
        {
            Description = "Where to write the label.",
            HelpName = "FILE.svg",
            DefaultValueFactory = _ => "label.svg",
        }.Requiring(path => path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase), "must name an .svg file"));
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        string given = args.GetRequiredValue(_key);
        bool isFile = File.Exists(given);
        PatchKey key = isFile ? ReadLog(given) : ParseTyped(given);

        string path = args.GetRequiredValue(_out);
        using var files = new OutputFiles(isFile ? [given] : []) { ArePrivate = true };
        files.CreateText(path).Write(LabelDrawing.Of(key, args.GetValue(_passkey)));
        files.Commit();
        terminal.Print($"{path}: print it at 100 %, and keep it as you would a password");
    }

    private static PatchKey ParseTyped(string text)
    {
        try
        {
            return PatchKey.FindIn([text]) ?? PatchKey.Parse(text);
        }
        catch (FormatException mistake)
        {
            // The text is not repeated, since it may be all but the key.
            throw new CommandException($"KEY is neither a file nor a key. {mistake.Message}");
        }
    }

    private static PatchKey ReadLog(string path)
    {
        try
        {
            return PatchKey.FindIn(File.ReadLines(path).Select(line => ColourCode().Replace(line, "")))
                ?? throw new CommandException(
                    $"{path}: no line has \"QtPatch key:\". Press the patch's reset button with the console open.");
        }
        catch (FormatException mistake)
        {
            throw new CommandException($"{path}: the line with the key is damaged. {mistake.Message}");
        }
    }

    [GeneratedRegex(@"^[0-9]{6}\z")]
    private static partial Regex SixDigits();

    /// <summary>A terminal's log may keep these.</summary>
    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex ColourCode();
}
