using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Analysis.Offline;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;
using static System.FormattableString;

namespace QtPatch.Cli;

/// <summary>The one way in which analyze and evaluate turn a recording and their options into results.</summary>
internal sealed class MeasureOptions(Command command)
{
    private readonly InputOptions _input = new(command);
    private readonly SettingsOptions _settings = new(command);
    private readonly FrontEndOption _frontEnd = new(command);
    private readonly MethodOptions _method = new(command);

    public Leads Open(string path, ParseResult args, Terminal terminal)
    {
        Leads leads = _frontEnd.Narrow(args, _input.OpenLeads(path, args, terminal), _input.LeadNames(args));
        if (StatedHighPassHz(leads) is double hz && hz > SettingsOptions.HighestCornerHz)
        {
            terminal.Say(Invariant($"{path}: its high-pass at {hz:0.##} Hz cannot be undone, so QT is unreliable"));
        }

        return _method.Name(args) is null ? leads : new Leads(leads.Recording, [leads.Indices[0]]);
    }

    public RunInfo Describe(Leads leads, ParseResult args) => new(
        leads.Recording.Name,
        [.. leads.Signals.Select(signal => signal.Name)],
        leads.Recording.DurationSeconds,
        SettingsFor(leads, args))
    {
        AnnotationRateHz = leads.Recording.AnnotationRateHz,
        Start = leads.Recording.Start,
        OfflineMethod = _method.Name(args),
    };

    public void Measure(Leads leads, ParseResult args, IResultListener listener, Action<double> progress)
    {
        EcgSettings settings = _frontEnd.Check(args, SettingsFor(leads, args));
        (leads, listener) = LongGaps.Cut(leads, listener);
        if (_method.Read(args) is IOfflineMethod method)
        {
            using var source = new LeadsSource(leads);
            new OfflineAnalyzer(method, settings, listener).Run(source, leads.Recording.DurationSeconds, progress);
        }
        else
        {
            Playback.Run(leads, settings, listener, progress, _frontEnd.Read(args));
        }
    }

    private static double? StatedHighPassHz(Leads leads) => leads.Signals.Min(signal => signal.HighPassHz);

    private EcgSettings SettingsFor(Leads leads, ParseResult args) =>
        _settings.Read(args, leads.Signals.Count, StatedHighPassHz(leads));
}
