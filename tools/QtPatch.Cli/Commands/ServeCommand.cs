using System.CommandLine;

namespace QtPatch.Cli;

internal sealed class ServeCommand : CliCommand
{
    private readonly Argument<string?> _input;
    private readonly Option<int> _port;
    private readonly InputOptions _inputOptions;

    public ServeCommand()
        : base("serve", "Serves the companion app on this computer, with a virtual patch to connect to.")
    {
        _input = this.With(new Argument<string?>("INPUT")
        {
            Description = "A recording for the virtual patch to wear, in place of the synthetic heart.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _port = this.With(new Option<int>("--port")
        {
            Description = "0 takes any free port. The browser keeps a history for each port.",
            HelpName = "N",
            DefaultValueFactory = _ => 5120,
        }.Requiring(port => port is >= 0 and <= ushort.MaxValue, "must be from 0 to 65535"));
        _inputOptions = new InputOptions(this);
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        var site = new Site();
        if (args.GetValue(_input) is string path)
        {
            site.AddRecording(_inputOptions.OpenLeads(path, args, terminal), terminal);
        }

        site.AddApp();
        SiteServer.RunAsync(site, args.GetValue(_port), OnListening, terminal.Interruption).GetAwaiter().GetResult();

        void OnListening(int port)
        {
            terminal.Print($"http://localhost:{port}/");
            terminal.Say("Open that address and choose \"Try it without a patch\". Ctrl+C stops the server.");
        }
    }
}
