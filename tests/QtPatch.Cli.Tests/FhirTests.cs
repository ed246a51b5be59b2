using Firely.Fhir.Validation;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;
using Hl7.Fhir.Specification.Source;
using Hl7.Fhir.Specification.Terminology;
using QtPatch.Ecg;
using QtPatch.Report;
using QtPatch.Simulator;

namespace QtPatch.Cli.Tests;

/// <summary>The bundle is read by Firely's strict parser, and checked by its validator against FHIR R4.</summary>
public sealed class FhirTests : IDisposable
{
    private static readonly CachedResolver Specification = new(ZipSource.CreateValidationSource());
    private static readonly Validator Validator = new(Specification, new LocalTerminologyService(Specification));

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_result_is_a_valid_bundle_with_its_subject_its_figures_and_its_report()
    {
        string record = _scratch.Record("a");
        string[] header = File.ReadAllLines($"{record}.hea");
        File.WriteAllLines($"{record}.hea", [$"{header[0]} 09:30:00 04/03/2025", .. header[1..]]);

        CliRun run = Analyze(record, "--subject", "S<1>", "--birth-date", "1961-02-03", "--aecg", "--json");
        Resource[] resources = ReadValid();
        Patient patient = resources.OfType<Patient>().Single();
        double ValueOf(string loinc) => (double)((Quantity)resources.OfType<Observation>()
            .Single(observation => observation.Code.Coding.Exists(coding => coding.Code == loinc)).Value).Value;

        Assert.Equal(("S<1>", "1961-02-03"), (patient.Identifier[0].Value, patient.BirthDate));
        Assert.Equal(
            "qt_ms qtc_ms qtc_ms heart_rate_bpm".Split(' ').Select(key => run.Json.GetProperty(key).GetDouble()),
            "8634-8 8636-3 76634-5 8867-4".Split(' ').Select(ValueOf));
        Assert.Equal(
            File.ReadAllBytes(Out("a.html")), resources.OfType<DiagnosticReport>().Single().PresentedForm[0].Data);
        Assert.Contains(
            "Subject S<1> · Date of birth: 3 Feb 1961", new ReportPage(File.ReadAllText(Out("a.html"))).Text);
        Assert.Matches("(?s)S&lt;1&gt;.*19610203", File.ReadAllText(Out("a.aecg.xml")));
    }

    [Fact]
    public void What_was_not_measured_is_absent_with_a_reason_and_the_bundle_is_still_valid()
    {
        Analyze(_scratch.Record("a", new SyntheticHeart { Interference = _ => new Interference { LeadsOffMask = 3 } }));

        Assert.Equal(
            3, ReadValid().OfType<Observation>().Count(one => one is { Value: null, DataAbsentReason: not null }));
    }

    [Fact]
    public void A_wearers_bundle_is_valid_too_and_a_bound_is_never_filed_as_a_value()
    {
        var report = new ReportBuilder(new ReportInfo("Kim", new EcgSettings(), ["II"])
        {
            IsNameOfWearer = true,
            Start = DateTimeOffset.UnixEpoch,
            Zone = TimeZoneInfo.Utc,
        });
        report.AddWindow(
            new QtWindow { DurationMs = 15_000, Status = QtStatus.TEndInDoubt, QtcAtLeastMs = 430 });

        Quantity qtc =
            ReadValid(report.ToFhir("<p>")).OfType<Observation>().Select(one => one.Value).OfType<Quantity>().Single();

        Assert.Equal((430, Quantity.QuantityComparator.GreaterOrEqual), (qtc.Value, qtc.Comparator));
    }

    [Fact]
    public void The_validator_refuses_a_bundle_without_its_type() =>
        Assert.False(Validator.Validate(new Bundle()).Success);

    [Fact]
    public void A_later_run_without_it_leaves_no_old_bundle()
    {
        Analyze(_scratch.Record("a"));
        CliRun.Of("analyze", _scratch.PathOf("a"), "--out", Out("")).Succeeded();

        Assert.DoesNotContain("a.fhir.json", _scratch.FilesIn("out"));
    }

    private string Out(string name) => _scratch.PathOf($"out/{name}");

    private CliRun Analyze(string record, params string[] options) =>
        CliRun.Of(["analyze", record, "--out", Out(""), "--fhir", .. options]).Succeeded();

    private Resource[] ReadValid(string json = null)
    {
        Bundle bundle = FhirJsonDeserializer.STRICT.Deserialize<Bundle>(json ?? File.ReadAllText(Out("a.fhir.json")));
        OperationOutcome outcome = Validator.Validate(bundle);
        Assert.True(outcome.Success, outcome.ToString());
        return [.. bundle.Entry.Select(entry => entry.Resource)];
    }
}
