using System.CommandLine;
using System.Runtime.InteropServices;

namespace QtPatch.Cli;

/// <summary>A qtpatch command. It adds its options when it is made, and throws when its input is bad.</summary>
internal abstract class CliCommand : Command
{
    protected CliCommand(string name, string description)
        : base(name, description) => SetAction((args, stop) => Task.Run(() =>
        {
            // The library stops a command on Ctrl+C and SIGTERM. A terminal that is closed must do the same.
            using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
            using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
            {
                signal.Cancel = true;
                stopping.Cancel();
            });
            CancellationToken interruption = stopping.Token;
            InvocationConfiguration streams = args.InvocationConfiguration;
            var terminal = new Terminal(streams.Output, streams.Error, interruption);
            try
            {
                terminal.Attempt(() => Run(args, terminal));
                return terminal.Status;
            }
            catch (Exception) when (interruption.IsCancellationRequested)
            {
                return ExitStatus.Interrupted;
            }
            finally
            {
                terminal.EraseProgress();
            }
        }));

    protected abstract void Run(ParseResult args, Terminal terminal);

    protected Option<bool> AddJsonOption() =>
        this.With(new Option<bool>("--json") { Description = "Print the results as JSON, on one line." });

    protected Option<string?> AddOutOption(string description) => this.With(
        new Option<string?>("--out") { Description = description, HelpName = "DIR" }
            .Requiring(folder => !string.IsNullOrWhiteSpace(folder) && !File.Exists(folder), "must name a folder"));
}
