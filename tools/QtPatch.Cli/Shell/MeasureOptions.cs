using System.CommandLine;
using QtPatch.Analysis;
using QtPatch.Analysis.Offline;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Records.Reading;
using QtPatch.Results;
using static System.FormattableString;

namespace QtPatch.Cli;

/// <summary>The one way in which analyze and evaluate turn a recording and their options into results.</summary>
internal sealed class MeasureOptions(Command command, PartOptions? part = null)
{
    private readonly InputOptions _input = new(command) { Part = part };
    private readonly SettingsOptions _settings = new(command);
    private readonly FrontEndOption _frontEnd = new(command);
    private readonly MethodOptions _method = new(command);

    /// <inheritdoc cref="InputOptions.ShareRateAmong"/>
    public void ShareRateAmong(string[] paths, ParseResult args) => _input.ShareRateAmong(paths, args);

    /// <summary>Those that do not depend on a recording.</summary>
    public EcgSettings Settings(ParseResult args) => _settings.Read(args, leadCount: 1);

    /// <inheritdoc cref="InputOptions.OpenLeads"/>
    public Leads Open(string path, ParseResult args, Terminal terminal, bool isWhole = false)
    {
        Leads opened = _input.OpenLeads(path, args, terminal, isWhole);
        Leads leads = _method.Read(args) switch
        {
            null => _frontEnd.Narrow(args, opened, _input.LeadNames(args)),
            CurveLengthMethod =>
                CurveLengthMethod.Choose(_input.LeadNames(args) is [] ? opened.Recording.SelectEcg() : opened),
            _ => new Leads(opened.Recording, [opened.Indices[0]]),
        };
        if (StatedHighPassHz(leads) is double hz && hz > SettingsOptions.HighestCornerHz)
        {
            terminal.Say(Invariant($"{path}: its high-pass at {hz:0.##} Hz cannot be undone, so QT is unreliable"));
        }

        return leads;
    }

    public RunInfo Describe(Leads leads, ParseResult args) => new(
        leads.Recording.Name,
        [.. leads.Signals.Select(signal => signal.Name)],
        leads.Recording.DurationSeconds,
        SettingsFor(leads, args))
    {
        AnnotationRateHz = leads.Recording.AnnotationRateHz,
        Input = Path.GetFullPath(leads.Recording.Path),
        FromMs = FromMs(leads),
        Start = ((leads.Recording as PartOfRecording)?.Whole ?? leads.Recording).Start,
        OfflineMethod = _method.Name(args),
    };

    public void Measure(
        Leads leads, ParseResult args, IResultListener listener, Action<double> progress, int? baselineQtcMs = null)
    {
        EcgSettings settings = _frontEnd.Check(args, SettingsFor(leads, args));
        long fromMs = FromMs(leads);
        listener = fromMs == 0 ? listener : new ShiftedResults(listener, _ => fromMs);
        (leads, listener) = LongGaps.Cut(leads, listener);
        if (_method.Read(args) is IOfflineMethod method)
        {
            using var source = new LeadsSource(leads);
            new OfflineAnalyzer(method, settings, listener)
                .Run(source, leads.Recording.DurationSeconds, progress, baselineQtcMs);
        }
        else
        {
            Playback.Run(leads, settings, listener, progress, _frontEnd.Read(args), baselineQtcMs);
        }
    }

    private static long FromMs(Leads leads) =>
        leads.Recording is PartOfRecording part ? (long)Math.Round(part.StartSeconds * 1000) : 0;

    private static double? StatedHighPassHz(Leads leads) => leads.Signals.Min(signal => signal.HighPassHz);

    private EcgSettings SettingsFor(Leads leads, ParseResult args) =>
        _settings.Read(args, leads.Signals.Count, StatedHighPassHz(leads));
}
