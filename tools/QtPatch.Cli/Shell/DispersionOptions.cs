using System.CommandLine;
using QtPatch.Analysis.Dispersion;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;

namespace QtPatch.Cli;

/// <summary>How dispersion and its evaluation turn a recording and their options into results.</summary>
internal sealed class DispersionOptions(Command command)
{
    private readonly InputOptions _input = new(command, defaultLeads: "every ECG lead");

    private readonly Option<TEndMethod?> _tEnd = command.WithChoice(
        "--t-end",
        "How each lead's T end is placed",
        Labels.All<TEndMethod>().OrderBy(method => method.Value != TEndMethod.Parabola)
            .ToDictionary(method => method.Key, method => (TEndMethod?)method.Value));

    public Leads Open(string path, ParseResult args, Terminal terminal)
    {
        Recording recording = _input.Open(path, args, terminal);
        return _input.LeadNames(args) is { Length: > 0 } names ? recording.SelectLeads(names) : recording.SelectEcg();
    }

    public DispersionAnalysis Measure(Leads leads, ParseResult args, Action<double> progress) =>
        DispersionAnalysis.Of(leads, TEndMethodOf(args), progress);

    public TEndMethod TEndMethodOf(ParseResult args) => args.GetValue(_tEnd) ?? TEndMethod.Parabola;
}
