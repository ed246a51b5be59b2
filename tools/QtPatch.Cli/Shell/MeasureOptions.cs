using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Ecg;
using QtPatch.Records;

namespace QtPatch.Cli;

/// <summary>The one way in which analyze and evaluate turn a recording and their options into results.</summary>
internal sealed class MeasureOptions(Command command)
{
    private readonly InputOptions _input = new(command);
    private readonly SettingsOptions _settings = new(command);

    public Leads Open(string path, ParseResult args, Terminal terminal) => _input.OpenLeads(path, args, terminal);

    public RunInfo Describe(Leads leads, ParseResult args) => new(
        leads.Recording.Name,
        [.. leads.Signals.Select(signal => signal.Name)],
        leads.Recording.DurationSeconds,
        _settings.Read(args, leads.Signals.Count))
    {
        AnnotationRateHz = leads.Recording.AnnotationRateHz,
        Start = leads.Recording.Start,
    };

    public void Measure(Leads leads, ParseResult args, IEcgListener listener, Action<double> progress) =>
        Playback.Run(leads, _settings.Read(args, leads.Signals.Count), listener, progress);
}
