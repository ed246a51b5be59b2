using System.Globalization;
using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records;

/// <summary>A time within a recording, as a user writes it: from its start, or by its clock.</summary>
internal sealed partial class Moment
{
    public const string Forms = "90, 15min, 2h or 1:30:00 from its start, or 2025-03-04T09:30 or T09:30 by its clock";

    private static readonly string[] Times = ["H:mm", "H:mm:ss.FFFFFFF"];

    private double _seconds;
    private DateOnly? _date;
    private TimeOnly? _time;

    /// <summary>Null for any other text. "1:30" is such, since it could be minutes or hours.</summary>
    public static Moment? Parse(string text)
    {
        GroupCollection parts = Pattern().Match(text.Trim()).Groups;
        if (!parts["clock"].Success)
        {
            double? unitSeconds =
                parts["unit"].Value switch { "" => 1, "h" => 3600, string unit => Units.SecondsIn(unit) };
            double? seconds = (3600 * Part("hours")) + (60 * Part("minutes")) + (Part("number") * unitSeconds);
            return parts[0].Success && seconds >= 0 ? new Moment { _seconds = seconds.Value } : null;
        }

        CultureInfo culture = CultureInfo.InvariantCulture;
        bool hasDate = DateOnly.TryParseExact(parts["date"].Value, "yyyy-M-d", culture, default, out DateOnly date);
        return TimeOnly.TryParseExact(parts["clock"].Value, Times, culture, default, out TimeOnly time)
            && hasDate == parts["date"].Success
            ? new Moment { _date = hasDate ? date : null, _time = time }
            : null;

        double Part(string name) => parts[name].Success ? Numbers.Parse(parts[name].Value) : 0;
    }

    /// <summary>
    /// The seconds from the recording's start. A time of day is the first such from <paramref name="after"/> on.
    /// </summary>
    public double SecondsIn(Recording recording, double after = 0)
    {
        if (_time is not { } time)
        {
            return _seconds;
        }

        double? seconds = _date is { } date
            ? (date.ToDateTime(time) - recording.Start)?.TotalSeconds
            : after + (time - recording.StartTime?.Add(TimeSpan.FromSeconds(after)))?.TotalSeconds;
        return seconds ?? throw new RecordException(
            recording.Path, $"gives no {(_date is null ? "time of day" : "date")}; give the time from its start");
    }

    [GeneratedRegex(
        @"^(((?<date>[0-9]{4}-[0-9]+-[0-9]+)[T ]|T)(?<clock>[0-9:.]+)"
            + @"|(?<hours>[0-9]+):(?<minutes>[0-5][0-9]):(?<number>[0-5][0-9]([.,][0-9]+)?)"
            + @"|(?![1-9][0-9]{0,2},[0-9]{3}(?![0-9]))(?<number>[0-9]+([.,][0-9]+)?) ?(?<unit>[a-z]*))$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
