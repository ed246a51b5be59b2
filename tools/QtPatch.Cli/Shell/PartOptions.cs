using System.CommandLine;
using QtPatch.Records;
using QtPatch.Records.Reading;

namespace QtPatch.Cli;

/// <summary>The options that choose a part of a recording.</summary>
internal sealed class PartOptions(Command command)
{
    private readonly Option<string?> _start =
        command.With(Time("--start", $"Where in the recording to start: {Moment.Forms}."));

    private readonly Option<string?> _end = command.With(Time("--end", "Where to end, in the same forms."));

    /// <summary>The recording itself, if neither was given.</summary>
    public Recording Of(Recording whole, ParseResult args)
    {
        (Moment? start, Moment? end) = (Read(_start), Read(_end));
        double startSeconds = start?.SecondsIn(whole) ?? 0;
        return (start ?? end) is null
            ? whole
            : new PartOfRecording(whole, startSeconds, end?.SecondsIn(whole, startSeconds) ?? double.PositiveInfinity);

        Moment? Read(Option<string?> option) => args.GetValue(option) is { } text ? Moment.Parse(text) : null;
    }

    private static Option<string?> Time(string name, string description) =>
        new Option<string?>(name) { Description = description, HelpName = "TIME" }
            .Requiring(text => Moment.Parse(text ?? "") is not null, $"must be a time: {Moment.Forms}");
}
