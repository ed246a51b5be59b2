namespace QtPatch.Records.Tests;

/// <summary>The parts of an HL7 annotated ECG, spelled out from its schema.</summary>
internal static class AecgFile
{
    public static string Sound => Of(Series(
        Set("20250304093000.500", Lead("II", "1 -2\n3"), Lead("AVR", "4 5 6", """value="0.005" unit="mV" """)),
        Set("20250304093000.510", Lead("II", "7 8"))));

    public static string Of(params string[] series) => $"""
        <?xml version="1.0" encoding="utf-8"?>
        <!-- A <comment>. -->
        <AnnotatedECG xmlns="urn:hl7-org:v3">{string.Concat(series)}</AnnotatedECG>
        """;

    /// <summary>A rhythm, followed by an averaged beat that is not part of it.</summary>
    public static string Series(params string[] sets) => $"""
        <component><series><code code="RHYTHM"/>{string.Concat(sets)}
        <derivation><derivedSeries><code code="REPRESENTATIVE_BEAT"/>{Set("20250304", Lead("V1", "9"))}
        </derivedSeries></derivation></series></component>
        """;

    public static string Set(string head, params string[] leads) => $"""
        <component><sequenceSet><component><sequence><code code="TIME_ABSOLUTE"/>
        <value><head value="{head}"/><increment value="2" unit="ms"/></value>
        </sequence></component>{string.Concat(leads)}</sequenceSet></component>
        """;

    public static string Lead(string code, string digits, string scale = """value="2.5" unit="uV" """) => $"""
        <component><sequence><code code="MDC_ECG_LEAD_{code}"/>
        <value><origin value="10" unit="uV"/><scale {scale}/><digits>{digits}</digits></value></sequence></component>
        """;
}
