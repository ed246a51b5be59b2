using System.Text.RegularExpressions;

namespace QtPatch.Records.Reading;

/// <summary>Tells from a signal's name whether it is an ECG.</summary>
internal static partial class LeadNames
{
    public static bool IsEcg(string name) => SaysEcg(name) || LeadLabel().IsMatch(name.Trim());

    /// <summary>Unlike a bare label such as D1, which can also be a digital input.</summary>
    public static bool SaysEcg(string name) => EcgWord().IsMatch(name) && !IsDerived(name);

    /// <summary>What is worked out from an ECG, or said about it: "hr", "ECG_Rate", "LeadOff".</summary>
    public static bool IsDerived(string name) =>
        IsLeadOff(name) || DerivedWord().IsMatch(WordStart().Replace(name, " "));

    /// <summary>A name such as "ch 1" or "value", which says neither that it is an ECG nor that it is not.</summary>
    public static bool IsNeutral(string name) => NeutralLabel().IsMatch(name.Trim());

    public static bool MayBeEcg(string name) => IsEcg(name) || IsNeutral(name);

    /// <summary>A signal that marks when an electrode is off: "LEADOFF", "leads_off", or an AD8232's "LO+".</summary>
    public static bool IsLeadOff(string name) => LeadOffLabel().IsMatch(name.Trim());

    /// <summary>A name that says that it is something else: "Respiration", "PPG", "Accel X".</summary>
    public static bool IsOther(string name) => IsDerived(name) || OtherWord().IsMatch(name);

    /// <summary>"II" from "ECG II" or "Lead_II".</summary>
    public static string WithoutPrefix(string name) => Prefix().Replace(name.Trim(), "");

    [GeneratedRegex(
        @"e[ck]g|electrocardio|\blead|ableitung|d[eé]rivation|derivaci|экг|心电|心電|심전도", RegexOptions.IgnoreCase)]
    private static partial Regex EcgWord();

    [GeneratedRegex(
        @"(?<![a-z])(e[ck]g|leads?)?(hr|rr|rate|bpm|quality|status|peaks?|markers?|events?|off|resp|time\w*"
            + "|flags?|counter|index|battery|contact|fail|fault|impedance)(?![a-z])",
        RegexOptions.IgnoreCase)]
    private static partial Regex DerivedWord();

    [GeneratedRegex("(leads?|electrodes?)[ _-]?(off|fail|fault)(?![a-z])|^(loff|lo[+-])$", RegexOptions.IgnoreCase)]
    private static partial Regex LeadOffLabel();

    [GeneratedRegex(
        @"(?<![a-z])(e[emo]g|ppg|eda|gsr|abp|acc|gyr|mag|temp(?![so])|resp|breath|pleth|puls|press|spo2|batt)",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherWord();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")]
    private static partial Regex WordStart();

    // Limb, augmented, chest and Frank leads, their Holter and monitor variants, EASI, and pairs such as V2-V3.
    [GeneratedRegex(
        @"^(mod\.? ?)?((ml|d|l)?i{1,3}|-?av[rlf]|m?v[1-9]?r?|v[xyz]|(ml|mcl|c[cmsb]|d)\d{1,2}|mcl|[ea]-?s|a-?i)"
            + @"(-v\d|\+)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex LeadLabel();

    [GeneratedRegex(
        @"^(\d*|[xyz]|(record \S+ )?(ch|chan|channel|col|column|sig|signal|sample|value|data|amplitude|volt|voltage"
            + @"|raw|filtered|adc|analog)s?([^a-z].*)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NeutralLabel();

    [GeneratedRegex(@"^((e[ck]g|lead)[ _-]*)+(?=[a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Prefix();
}
