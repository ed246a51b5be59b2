using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Firmware;
using QtPatch.Protocol;
using QtPatch.Receiver;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Cli;

internal sealed class VirtualPatchCommand : CliCommand
{
    private const double MostSpeed = 1e6;

    /// <summary>The synthetic wearer takes the drug again after so long.</summary>
    private const int CourseSeconds = 2 * 3600;

    private readonly Argument<string?> _input;
    private readonly Option<int> _port;
    private readonly Option<double> _speed;
    private readonly Option<string?> _keyFile;
    private readonly Option<int> _seed;
    private readonly Option<PatchMode> _mode;
    private readonly Option<bool> _json;
    private readonly InputOptions _inputOptions;
    private readonly FrontEndOption _frontEnd;

    public VirtualPatchCommand()
        : base("virtual-patch", "Offer the real firmware on a loopback TCP port, for `record` or a client of your own.")
    {
        _input = this.With(new Argument<string?>("INPUT")
        {
            Description = "A recording, played over and over. The default is the demo's heart.",
            Arity = ArgumentArity.ZeroOrOne,
        });
        _port = this.With(new Option<int>("--port")
        {
            Description = "0 takes any free port.",
            HelpName = "N",
            DefaultValueFactory = _ => 5121,
        }.Requiring(port => port is >= 0 and <= ushort.MaxValue, "must be from 0 to 65535"));
        _speed = this.With(new Option<double>("--speed")
        {
            Description = "Times real time, or as near as this computer gets.",
            HelpName = "X",
            DefaultValueFactory = _ => 1,
        }.Requiring(speed => speed is > 0 and <= MostSpeed, $"must be a number above 0, up to {MostSpeed}"));
        _keyFile = this.With(new Option<string?>("--key-file")
        {
            Description = "Also write the key here, for `record`.",
            HelpName = "FILE",
        }.Requiring(path => !string.IsNullOrWhiteSpace(path), "must name a file"));
        _seed = this.With(new Option<int>("--seed")
        {
            Description = "Chooses the key.",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        });
        _mode = this.WithChoice<PatchMode>("--mode", "How the patch saves its battery");
        _json = AddJsonOption();
        _inputOptions = new InputOptions(this);
        _frontEnd = new FrontEndOption(this);
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        Leads? leads = args.GetValue(_input) is { } path
            ? _frontEnd.Narrow(args, _inputOptions.OpenLeads(path, args, terminal), _inputOptions.LeadNames(args))
            : null;
        using RepeatedLeads? recording = leads is null ? null : new RepeatedLeads(leads);
        VirtualBoard board = NewBoard(args, recording ?? (ISignalSource)NewHeart());
        using var server = new VirtualPatchServer(board, args.GetValue(_port))
        {
            Speed = args.GetValue(_speed),
            HasShortVisits = args.GetValue(_mode) == PatchMode.Saver,
        };
        string key = board.Key.Text;
        if (args.GetValue(_keyFile) is string keyPath)
        {
            WriteKey(keyPath, key);
        }

        if (args.GetValue(_json))
        {
            terminal.PrintJson(new { Key = key, server.Port });
        }
        else
        {
            terminal.Print(board.System.Console.Last(line => line.EndsWith(key, StringComparison.Ordinal)));
        }

        terminal.Say($"A virtual patch is listening on 127.0.0.1:{server.Port}. Ctrl+C stops it.");
        while (!terminal.Interruption.IsCancellationRequested)
        {
            server.RunSlice();
        }
    }

    private static SyntheticHeart NewHeart()
    {
        SyntheticHeart heart = DrugCourse.Heart();
        Func<double, HeartState> course = heart.State;
        heart.State = seconds => course(seconds % CourseSeconds);
        return heart;
    }

    /// <summary>A file that is there may hold a real patch's key, which could be the only copy.</summary>
    private static void WriteKey(string path, string key)
    {
        if (File.Exists(path) && File.ReadAllText(path).Trim() is not "" and string held && held != key)
        {
            throw new CommandException($"{path} holds something else than this patch's key, and is not overwritten.");
        }

        using var files = new OutputFiles([]);
        files.CreateText(path).WriteLine(key);
        files.Commit();
    }

    /// <summary>As with a real patch, each start keeps the key and begins a recording with a new id.</summary>
    private VirtualBoard NewBoard(ParseResult args, ISignalSource source)
    {
        var options = new PatchOptions();
        options.Settings.Ecg.LeadCount = _frontEnd.LeadCount(args, source.LeadCount);
        options.Settings.Mode = _frontEnd.Check(args, args.GetValue(_mode));
        VirtualBoard board = VirtualBoard.With(_frontEnd.Read(args), source, options, Random.Shared.Next());
        board.Crypto = new VirtualCrypto(board.Radio, args.GetValue(_seed));
        board.Flash.Files.Clear();
        board.Restart();
        board.Time.Start = DateTimeOffset.UtcNow;
        return board;
    }
}
