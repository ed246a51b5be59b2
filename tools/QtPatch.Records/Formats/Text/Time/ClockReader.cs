using System.Globalization;
using System.Text.RegularExpressions;

namespace QtPatch.Records.Text;

/// <summary>Turns a column of clock times, with or without dates, into seconds that run on through midnight.</summary>
internal sealed partial class ClockReader
{
    private const double DaySeconds = TimeSpan.SecondsPerDay;

    private static readonly string[] ClearDates =
        ["yyyy-M-d", "yyyy/M/d", "d.M.yyyy", "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "MMM d, yyyy", "MMMM d, yyyy"];

    private string? _dateText;
    private DateOnly? _firstDate;
    private int _day;
    private double _lastTimeOfDay;

    /// <summary>The first stamp, if it has a date that can be read only one way.</summary>
    public DateTime? Start { get; private set; }

    /// <summary>Its time of day. Null if the stamps count from 0, and so are no clock's.</summary>
    public TimeOnly? StartTime { get; private set; }

    public static bool IsClockTime(string cell) => cell.Contains(':') && Stamp().IsMatch(cell);

    /// <summary>Reads the next stamp, or gives NaN.</summary>
    public double Read(string cell)
    {
        if (Stamp().Match(cell) is not { Success: true, Groups: var parts })
        {
            return double.NaN;
        }

        double hours = parts["half"].Success
            ? (Part("hours") % 12) + (parts["half"].Value is "P" or "p" ? 12 : 0)
            : Part("hours");
        double timeOfDay = (hours * 3600) + (Part("minutes") * 60) + Part("seconds") + (Part("ms") / 1000);
        FollowDate(parts["date"].Value, timeOfDay);
        double zoneSeconds = (Part("zoneHours") * 3600) + (Part("zoneMinutes") * 60);
        return (_day * DaySeconds) + timeOfDay - (parts["sign"].Value == "-" ? -zoneSeconds : zoneSeconds);

        double Part(string name) => parts[name].Success ? Cell.Number(parts[name].Value) : 0;
    }

    private void FollowDate(string dateText, double timeOfDay)
    {
        bool isFirst = _dateText is null;
        if (isFirst && timeOfDay < DaySeconds && (dateText != "" || timeOfDay >= 1))
        {
            StartTime = TimeOnly.MinValue.Add(TimeSpan.FromSeconds(timeOfDay));
        }

        if (dateText == _dateText)
        {
            _day += dateText == "" && timeOfDay < _lastTimeOfDay - (DaySeconds / 2) ? 1 : 0;
        }
        else if (DateOnly.TryParseExact(dateText, ClearDates, CultureInfo.InvariantCulture, default, out var date))
        {
            _firstDate ??= date;
            _day = date.DayNumber - _firstDate.Value.DayNumber;
            Start ??= isFirst && timeOfDay < DaySeconds ? date.ToDateTime(default).AddSeconds(timeOfDay) : null;
        }
        else if (!isFirst)
        {
            // 01/02/2024 can be read in two ways, so a new date is taken to be the next day.
            _day++;
        }

        (_dateText, _lastTimeOfDay) = (dateText, timeOfDay);
    }

    [GeneratedRegex(
        @"^\[?((?<date>[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}"
            + @"|([0-9]{1,2}\.?[ -]\p{L}{3,}\.?|\p{L}{3,} [0-9]{1,2},?)[ -][0-9]{2,4}),?[T ]+|[0-9]+ days? )?"
            + @"((?<hours>[0-9]{1,3}):)?(?<minutes>[0-9]{1,4}):(?<seconds>[0-9]{2}([.,][0-9]+)?)(:(?<ms>[0-9]{3}))?"
            + @"( ?(?<half>[AaPp])[Mm])? ?(Z|UTC|(?<sign>[+-])(?<zoneHours>[0-9]{2}):?(?<zoneMinutes>[0-9]{2})?)?"
            + @"( (?<date>[0-9/]{8,10}))?\]?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Stamp();
}
