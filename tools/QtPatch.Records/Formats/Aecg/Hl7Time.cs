using System.Globalization;
using System.Text.RegularExpressions;

namespace QtPatch.Records.Aecg;

/// <summary>A time as HL7 writes it: 20021122091000.000+0100. It may stop at the hour, and lack the zone.</summary>
internal readonly partial record struct Hl7Time(DateTime Local, TimeSpan? Zone)
{
    private const string Form = "yyyyMMddHHmmss.FFFFFFF";

    /// <summary>Null for anything else, a date alone too.</summary>
    public static Hl7Time? Parse(string text)
    {
        GroupCollection parts = Pattern().Match(text).Groups;
        string local = parts["digits"].Value.PadRight("yyyyMMddHHmmss".Length, '0') + parts["fraction"].Value;
        if (!DateTime.TryParseExact(local, Form, CultureInfo.InvariantCulture, default, out var time))
        {
            return null;
        }

        var zone = new TimeSpan(Number("hours"), Number("minutes"), 0);
        return new Hl7Time(time, parts["sign"].Value switch { "+" => zone, "-" => -zone, _ => null });

        int Number(string name) => parts[name].Success ? int.Parse(parts[name].Value, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Where both have a zone, a change of the clocks between them adds nothing.</summary>
    public double SecondsAfter(Hl7Time earlier) =>
        (Local - earlier.Local - (Zone - earlier.Zone ?? TimeSpan.Zero)).TotalSeconds;

    [GeneratedRegex(
        @"^(?<digits>[0-9]{10}([0-9]{2}){0,2})((?<fraction>\.[0-9]{1,7})[0-9]*)?"
            + "(Z|(?<sign>[+-])(?<hours>[0-9]{1,2}):?(?<minutes>[0-9]{2})?)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
