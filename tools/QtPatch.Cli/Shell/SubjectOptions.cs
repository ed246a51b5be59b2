using System.CommandLine;
using System.Globalization;
using QtPatch.Analysis;

namespace QtPatch.Cli;

/// <summary>The options that say whose recording it is.</summary>
internal sealed class SubjectOptions(Command command)
{
    private readonly Option<string?> _id = command.With(new Option<string?>("--subject")
    {
        Description = "The subject's identifier, for the report, the summary, the aECG and the FHIR bundle.",
        HelpName = "ID",
    }.Requiring(id => !string.IsNullOrWhiteSpace(id) && !id.Any(char.IsControl), "must be one line of text"));

    private readonly Option<string?> _born = command.With(new Option<string?>("--birth-date")
    {
        Description = "The subject's date of birth.",
        HelpName = "YYYY-MM-DD",
    }.Requiring(text => DateIn(text) <= DateOnly.FromDateTime(DateTime.Now), "must be a past date, as 1961-02-03"));

    public RunInfo AddTo(RunInfo run, ParseResult args) =>
        run with { SubjectId = args.GetValue(_id)?.Trim(), BirthDate = DateIn(args.GetValue(_born)) };

    private static DateOnly? DateIn(string? text) =>
        DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, default, out DateOnly date)
            ? date
            : null;
}
