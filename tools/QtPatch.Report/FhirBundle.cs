using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>
/// A result as a FHIR R4 bundle: the patient, the medians of QT, QTc and rate, and a diagnostic report with the page
/// attached. All is preliminary, since no clinician has read it.
/// </summary>
internal sealed class FhirBundle(ReportInfo info, Summary summary, string html)
{
    private const string Loinc = "http://loinc.org";
    private const string Terms = "http://terminology.hl7.org/CodeSystem/";

    private readonly byte[] _page = Encoding.UTF8.GetBytes(html);

    private string Formula => $"{summary.QtcFormula}'s formula";

    public string ToJson()
    {
        (string Name, JsonObject Resource)[] observations =
        [
            ("qt", Observation("procedure", Concept(Loinc, "8634-8", "Q-T interval"), Quantity(summary.QtMs, "ms"))),
            ("qtc", Qtc()),
            ("rate", Observation(
                "vital-signs", Concept(Loinc, "8867-4", "Heart rate"), Quantity(summary.HeartRateBpm, "/min"))),
        ];
        JsonObject report = Result("DiagnosticReport", Concept(Loinc, "11524-6", "EKG study"));
        report["result"] = new JsonArray([.. observations.Select(observation => Reference(observation.Name))]);
        report["conclusion"] = Page.Disclaimer;
        report["presentedForm"] = new JsonArray(new JsonObject
        {
            ["contentType"] = "text/html",
            ["title"] = "QT report",
            ["data"] = Convert.ToBase64String(_page),
        });
        (string Name, JsonObject Resource)[] entries = [("report", report), ("patient", Patient()), .. observations];
        return new JsonObject
        {
            ["resourceType"] = "Bundle",
            ["type"] = "collection",
            ["entry"] = new JsonArray(
                [.. entries.Select(
                    entry => new JsonObject { ["fullUrl"] = Url(entry.Name), ["resource"] = entry.Resource })]),
        }.ToJsonString();
    }

    private static JsonObject Coding(string system, string code, string? display = null) =>
        WithoutNulls(new JsonObject { ["system"] = system, ["code"] = code, ["display"] = display });

    private static JsonObject Concept(string system, string code, string? display = null) =>
        new() { ["coding"] = new JsonArray(Coding(system, code, display)) };

    private static JsonObject? Quantity(double? value, string unit) => value is null
        ? null
        : new() { ["value"] = value, ["unit"] = unit, ["system"] = "http://unitsofmeasure.org", ["code"] = unit };

    private static JsonObject WithoutNulls(JsonObject resource)
    {
        resource.Where(field => field.Value is null).ToList().ForEach(field => resource.Remove(field.Key));
        return resource;
    }

    /// <summary>
    /// A lower bound is marked as one, and takes the place of a median from a minority of the windows.
    /// </summary>
    private JsonObject Qtc()
    {
        JsonObject code = Concept(Loinc, "8636-3", "Q-T interval corrected");
        if (summary.QtcFormula is QtcFormula.Fridericia or QtcFormula.Bazett)
        {
            code["coding"]!.AsArray()
                .Insert(0, Coding(Loinc, summary.QtcFormula == QtcFormula.Bazett ? "76635-2" : "76634-5"));
        }

        WindowTotals windows = summary.Statistics.Windows;
        bool isBound = windows.BoundMs > 0 && windows.BoundMs >= windows.MeasuredMs;
        JsonObject? value = Quantity(isBound ? summary.QtcAtLeastMs : summary.QtcMs, "ms");
        if (isBound)
        {
            value!["comparator"] = ">=";
        }

        JsonObject observation = Observation("procedure", code, value);
        observation["method"] = new JsonObject { ["text"] = $"Median of 15 s averaged beats, by {Formula}" };
        string?[] notes =
        [
            summary.QtcEstimateMs is null
                ? null
                : $"90 % range: {Wording.QtcRange(summary.QtcLowMs, summary.QtcHighMs)}.",
            summary.MayBeLong ? "QTc may be long." : null,
            summary.Statistics.Highest is { } highest ? $"Highest: {highest}." : null,
        ];
        if (notes.OfType<string>().ToArray() is [_, ..] texts)
        {
            observation["note"] = new JsonArray(new JsonObject { ["text"] = string.Join(' ', texts) });
        }

        return observation;
    }

    private JsonObject Observation(string category, JsonObject code, JsonObject? value)
    {
        JsonObject observation = Result("Observation", code);
        observation["category"] = new JsonArray(Concept($"{Terms}observation-category", category));
        observation[value is null ? "dataAbsentReason" : "valueQuantity"] =
            value ?? Concept($"{Terms}data-absent-reason", "error");
        return observation;
    }

    private JsonObject Result(string type, JsonObject code) => WithoutNulls(new JsonObject
    {
        ["resourceType"] = type,
        ["status"] = "preliminary",
        ["code"] = code,
        ["subject"] = Reference("patient"),
        ["effectivePeriod"] = info.Start is null ? null : new JsonObject
        {
            ["start"] = Time(summary.Statistics.Period.FromMs),
            ["end"] = Time(summary.Statistics.Period.ToMs),
        },
    });

    private JsonObject Patient() => WithoutNulls(new JsonObject
    {
        ["resourceType"] = "Patient",
        ["identifier"] = info.SubjectId is null ? null : new JsonArray(new JsonObject { ["value"] = info.SubjectId }),
        ["name"] = info.IsNameOfWearer ? new JsonArray(new JsonObject { ["text"] = info.Name }) : null,
        ["gender"] = Labels.Of(summary.Sex),
        ["birthDate"] = info.BirthDate?.ToString("O", CultureInfo.InvariantCulture),
    });

    /// <summary>FHIR takes no time of day without its zone, which recordings seldom give.</summary>
    private string Time(long timeMs) =>
        info.Zone is null ? info.Timeline.Iso(timeMs).Split('T')[0] : info.Timeline.Iso(timeMs);

    private JsonObject Reference(string name) => new() { ["reference"] = Url(name) };

    /// <summary>Made from the content, so that the same result is the same file.</summary>
    private string Url(string name)
    {
        byte[] hash = SHA256.HashData([.. SHA256.HashData(_page), .. Encoding.UTF8.GetBytes(name)]);

        // The bits that mark a UUID of version 8, whose other bits are its maker's to choose.
        (hash[6], hash[8]) = ((byte)(0x80 | (hash[6] & 0x0F)), (byte)(0x80 | (hash[8] & 0x3F)));
        return $"urn:uuid:{new Guid(hash.AsSpan(0, 16), bigEndian: true)}";
    }
}
