using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>The words of HL7's annotated ECG, from its schema and its implementation guide of 2005.</summary>
internal static class AecgCodes
{
    public const string Root = "AnnotatedECG";
    public const string Namespace = "urn:hl7-org:v3";

    public const string ActSystem = "2.16.840.1.113883.5.4";
    public const string MdcSystem = "2.16.840.1.113883.6.24";

    public const string Rhythm = "RHYTHM";
    public const string AbsoluteTime = "TIME_ABSOLUTE";
    public const string RelativeTime = "TIME_RELATIVE";
    public const string HighPass = "MDC_ECG_CTL_VBL_ATTR_FILTER_HIGH_PASS";
    public const string CutOff = "MDC_ECG_CTL_VBL_ATTR_FILTER_CUTOFF_FREQ";

    /// <summary>The code for a lead that has none of its own. Its name then stands in the displayName.</summary>
    private const string OtherLead = LeadPrefix + "CONFIG";

    private const string LeadPrefix = "MDC_ECG_LEAD_";

    // Any modified limb lead, such as MLII. Its name stands in the displayName too.
    private const string ModifiedLimbLead = LeadPrefix + "ML";

    private static readonly string[] CodedLeads =
    [
        "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6", "V7", "V8", "V9",
        "V3R", "V4R", "V5R", "V6R", "V", "MCL", "MCL1", "MCL2", "MCL3", "MCL4", "MCL5", "MCL6",
        "CM1", "CM2", "CM3", "CM4", "CM5", "CM6", "CC5", "CH5", "CS5", "CB5", "ES", "AS", "AI", "X", "Y", "Z",
    ];

    /// <summary>Writers also put RHYTHM_WAVEFORM, or leave a series' code empty.</summary>
    public static bool MayBeRhythm(string code) =>
        code == "" || code.StartsWith(Rhythm, StringComparison.OrdinalIgnoreCase);

    public static string CodeOf(string leadName) => LeadNames.WithoutPrefix(leadName).ToUpperInvariant() switch
    {
        "MLI" or "MLII" or "MLIII" => ModifiedLimbLead,
        string name => Known(name) is null ? OtherLead : LeadPrefix + name,
    };

    /// <summary>Null for a sequence that is not a lead.</summary>
    public static string? NameOf(string code, string? displayName)
    {
        if (!code.StartsWith(LeadPrefix, StringComparison.OrdinalIgnoreCase))
        {
            // Some writers put a label in the code's place. A maker's own code stands for a lead that is worked out.
            string? label = Array.Find([code, displayName ?? ""], LeadNames.IsEcg);
            return label is null ? null
                : Known(LeadNames.WithoutPrefix(label))
                    ?? (code.Contains("_ECG_LEAD_", StringComparison.Ordinal) ? null : Excerpt.Printable(label));
        }

        string plain = code == OtherLead ? "" : code[LeadPrefix.Length..];
        string name = Excerpt.Printable(code is OtherLead or ModifiedLimbLead ? displayName ?? plain : plain);
        name = Known(name) ?? name;
        return LeadNames.IsEcg(name) ? name : $"ECG {name}".Trim();
    }

    private static string? Known(string name) =>
        Array.Find(CodedLeads, lead => lead.Equals(name, StringComparison.OrdinalIgnoreCase));
}
