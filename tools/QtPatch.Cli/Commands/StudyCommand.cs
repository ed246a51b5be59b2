using System.Collections.Concurrent;
using System.CommandLine;
using QtPatch.Analysis.Study;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Report;

namespace QtPatch.Cli;

internal sealed class StudyCommand : CliCommand
{
    private readonly Argument<string> _sheet;
    private readonly Option<string?> _out;
    private readonly Option<bool> _json;
    private readonly MeasureOptions _measure;

    public StudyCommand()
        : base("study", "Measure the ECGs that a sheet names, and give each subject's change from baseline.")
    {
        _sheet = this.With(new Argument<string>("SHEET")
        {
            Description = "A table with the columns file, subject, treatment and hours (a number, or baseline), and "
                + "optionally sex, at, and a reader's qt_ms and rr_ms.",
        });
        _out = AddOutOption("Write study.csv, study.ecgs.csv and study.html here.");
        _json = AddJsonOption();
        _measure = new MeasureOptions(this);
    }

    protected override void Run(ParseResult args, Terminal terminal)
    {
        string path = args.GetRequiredValue(_sheet);
        var sheet = new StudySheet(path);
        ConcurrentBag<StudyEcg> ecgs = [];
        ConcurrentBag<BadRow> badRows = [.. sheet.BadRows];
        ConcurrentBag<string> inputFiles = [path];
        IGrouping<string, SheetRow>[] files = [.. sheet.Rows.GroupBy(sheet.PathOf)];
        _measure.ShareRateAmong([.. files.Select(file => file.Key)], args);
        Batch.Run(terminal, files.Length, (index, own) =>
        {
            FileMeter? meter = null;
            Try(files[index], () => meter = Measure(files[index], inputFiles, args, own));
            foreach (SheetRow row in files[index].Where(_ => meter is not null))
            {
                Try([row], () => ecgs.Add(meter!.EcgOf(row)));
            }
        });

        EcgSettings settings = _measure.Settings(args);
        var study = new StudyResult(
            TimePoint.Of(ecgs.OrderBy(ecg => ecg.Row.Line)), settings.QtcFormula,
                [.. badRows.OrderBy(row => row.Line)]);
        foreach (BadRow row in study.BadRows)
        {
            terminal.Fail(new CommandException($"{path}: line {row.Line}: {row.Cause}"));
        }

        if (args.GetValue(_out) is string folder)
        {
            using var output = new OutputFiles([.. inputFiles]);
            StudyTables.WritePoints(output.CreateText(Path.Combine(folder, "study.csv")), study, settings.Sex);
            StudyTables.WriteEcgs(output.CreateText(Path.Combine(folder, "study.ecgs.csv")), study);
            string name = Path.GetFileNameWithoutExtension(path);
            PlotPage.Write(output.CreateText(Path.Combine(folder, "study.html")), name, StudyPage.Sections(study));
            output.Commit();
        }

        if (args.GetValue(_json))
        {
            terminal.PrintJson(study);
        }
        else
        {
            terminal.PrintTable(StudyPage.Categories(study).Table);
        }

        void Try(IEnumerable<SheetRow> rows, Action work)
        {
            try
            {
                work();
            }
            catch (Exception fault) when (fault is RecordException or FormatException)
            {
                rows.ToList().ForEach(row => badRows.Add(new BadRow(row.Line, fault.Message)));
            }
        }
    }

    private FileMeter Measure(
        IGrouping<string, SheetRow> file, ConcurrentBag<string> inputFiles, ParseResult args, Terminal terminal)
    {
        inputFiles.Add(file.Key);
        Leads leads = _measure.Open(file.Key, args, terminal);
        leads.Recording.Files.ToList().ForEach(inputFiles.Add);
        var meter = new FileMeter(_measure.Describe(leads, args), leads.Recording, file);
        _measure.Measure(leads, args, meter, done => terminal.Progress(leads.Recording.Name, done));
        return meter;
    }
}
