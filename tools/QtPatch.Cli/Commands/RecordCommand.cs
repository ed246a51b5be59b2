using System.CommandLine;
using System.Net;
using System.Net.NetworkInformation;
using QtPatch.Client;
using QtPatch.Receiver;

namespace QtPatch.Cli;

internal sealed class RecordCommand : CliCommand
{
    /// <summary>After Ctrl+C or SIGTERM it writes the files of a long history, perhaps on a slow computer.</summary>
    public static readonly TimeSpan TimeToStop = TimeSpan.FromMinutes(5);

    private readonly Option<string> _keyFile;
    private readonly Option<string?> _out;
    private readonly Option<string?> _onAlert;
    private readonly Option<string?> _connect;
    private readonly Option<string?> _address;
    private readonly Option<string?> _player;
    private readonly Option<bool> _testAlert;

    public RecordCommand()
        : base("record", "Be the patch's bedside receiver: keep all that it sends, sound, and call for help.")
    {
        _keyFile = this.With(new Option<string>("--key-file")
        {
            Description = "A file that holds the key from the patch's label.",
            HelpName = "FILE",
            Required = true,
        });
        _out = AddOutOption("Keep the history, the report and the CSV files here. Use one folder for each wearer.");
        _out.Required = true;
        _onAlert = AddCommandOption(
            "--on-alert",
            "Run this in the shell when an alert starts or ends, or the patch is overdue. It gets the details in "
            + "variables such as QTPATCH_TITLE and QTPATCH_MESSAGE, and as JSON on its standard input.");
        _testAlert = this.With(new Option<bool>("--test-alert")
        {
            Description = "Begin with a trial alert, to check the sound and the command.",
        });
        _connect = this.With(new Option<string?>("--connect")
        {
            Description = "Reach the patch over TCP, as `virtual-patch` offers it, instead of over Bluetooth.",
            HelpName = "HOST:PORT",
        }.Requiring(text => ToEndPoint(text) is not null, "must be a host and a port, such as localhost:5121"));
        _address = this.With(new Option<string?>("--address")
        {
            Description = "The patch's Bluetooth address, for where there is more than one patch.",
            HelpName = "ADDRESS",
        }.Requiring(IsBluetoothAddress, "must look like 24:6F:28:01:02:03"));
        _player = AddCommandOption(
            "--player", "Plays a WAV file from its standard input. The default is aplay, paplay or play.");
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        IKeyedTransport transport = NewTransport(args);
        PatchKey key = KeyFile.Read(args.GetRequiredValue(_keyFile));
        using var view = new ReceiverView(terminal);
        string? player = args.GetValue(_player) ?? Speaker.FindPlayer();
        if (player is null)
        {
            view.Complain(
                "No sound player is installed, so only a terminal will ring. Install alsa-utils, or give --player.");
        }

        var setup = new ReceiverSetup(args.GetValue(_out)!, transport, key, view)
        {
            AlertCommand = args.GetValue(_onAlert) is string text ? new ShellCommand(text, view.Log) : null,
            Player = player is null ? null : new ShellCommand(player),
            RaisesTrial = args.GetValue(_testAlert),
        };
        try
        {
            ReceiverProgram.Run(setup, terminal.Interruption);
        }
        catch (Exception failure) when (terminal.Interruption.IsCancellationRequested)
        {
            // Stopping is how it ends, so a failure to write the files then must not pass in silence.
            view.Complain(FailureText.Of(failure));
            throw;
        }
    }

    private static DnsEndPoint? ToEndPoint(string? text)
    {
        int colon = text?.LastIndexOf(':') ?? -1;
        string host = text?[..Math.Max(colon, 0)].Trim('[', ']') ?? "";
        return Uri.CheckHostName(host) != UriHostNameType.Unknown
            && ushort.TryParse(text![(colon + 1)..], out ushort port) && port > 0
            ? new DnsEndPoint(host, port)
            : null;
    }

    private static bool IsBluetoothAddress(string? text) =>
        text?.Split(':').Length == 6 && PhysicalAddress.TryParse(text, out _);

    private IKeyedTransport NewTransport(ParseResult args) =>
        (ToEndPoint(args.GetValue(_connect)), args.GetValue(_address)) switch
        {
            (null, var address) => new BlueZTransport(BlueZTransport.SystemBus, address),
            (DnsEndPoint endPoint, null) => new TcpTransport(endPoint),
            _ => throw new CommandException("Give --connect or --address, but not both.", ExitStatus.BadUsage),
        };

    private Option<string?> AddCommandOption(string name, string description) => this.With(
        new Option<string?>(name) { Description = description, HelpName = "COMMAND" }
            .Requiring(text => !string.IsNullOrWhiteSpace(text), "must give a command"));
}
