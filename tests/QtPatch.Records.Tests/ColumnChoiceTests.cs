using QtPatch.Records.Reading;
using static QtPatch.Records.Tests.Tables;

namespace QtPatch.Records.Tests;

/// <summary>The ECG is found among other signals, by the notes or by its shape.</summary>
public class ColumnChoiceTests : FileTest
{
    private static readonly int[] Noise = new Random(1).GetItems([.. Enumerable.Range(-900, 1801)], 3000);

    private static readonly Dictionary<string, Func<int, double>> Others = new()
    {
        ["a counter that wraps"] = i => i % 256,
        ["a switch"] = i => i / 100 % 2,
        ["a constant"] = _ => 7,
        ["breathing"] = Breath,
        ["a pulse wave"] = Pulse,
        ["a heart rate"] = i => 60 + (i / 200 * 7 % 13),
        ["noise"] = i => (i * 7919L * i % 1009) - 500,
        ["bursts from a muscle"] = i => (i % 330 < 60 ? 1 : 0.01) * Noise[i],
        ["twitches of a muscle"] = i => (i % 190 < 20 ? 1 : 0.01) * Noise[i],
        ["an accelerometer sampled less often"] = i => i % 10 == 0 ? 900 + (i * 31 % 97) : 0,
    };

    public static TheoryData<string> OtherKinds => [.. Others.Keys];

    [Theory]
    [MemberData(nameof(OtherKinds))]
    public void Without_names_the_shape_tells(string kind)
    {
        Recording table = OpenTable(Of(null, i => $"{Others[kind](i):F1}\t{Uv(i)}", 3000), rateHz: 250);
        Convert(table, "copy.hea");

        Assert.Equal(["column 2"], Names(table.SelectLeads().Signals));
        Assert.Contains("by its shape it is in 'column 2'", table.Notes[0]);
        Assert.Equal(["column 1"], Names(table.SelectLeads(["0"]).Signals));
        Assert.Equal(["column 2"], Names(Recording.Open(PathOf("copy")).SelectLeads().Signals));
    }

    [Fact]
    public void A_name_that_means_nothing_leaves_it_to_the_shape() => AssertClose(
        Lead, OpenTable(Of("foo,bar", i => $"{Pulse(i)},{Uv(i)}"), rateHz: 250).SelectLeads().ReadAll().Single());

    [Theory]
    [InlineData("ecg_counter,ecg_flag,ecg")]
    [InlineData("EcgSampleIndex,LeadStatus,EcgValue")]
    [InlineData("ECGINDEX,LEADCONTACT,ECG")]
    [InlineData("ECGHeartRate,ecgRR,ecgSignal")]
    [InlineData("D1,D2,A0")]
    [InlineData("V1,V2,V3")]
    public void A_name_like_a_leads_does_not_make_a_counter_or_a_switch_one(string header)
    {
        Leads leads = OpenTable(Of(header, i => $"{i % 73},{i / 100 % 2},{Uv(i)}"), rateHz: 250).SelectLeads();

        Assert.Equal(header.Split(',')[2..], Names(leads.Signals));
        AssertClose(Lead, leads.ReadAll()[0]);
    }

    [Theory]
    [InlineData("ECG (mV)", 0.001, 3)]
    [InlineData("ECG", 1, 3)]
    [InlineData("ECG", 0.001, 300_000)]
    [InlineData("ch1", 1e-6, 3)]
    public void The_unit_is_judged_where_there_is_a_signal(string heading, double perMicrovolt, int idleUv)
    {
        const int IdleRows = 20_000;
        var random = new Random(1);
        string table = Of(
            $"{heading},ch2",
            i => $"{perMicrovolt * (i < IdleRows ? random.Next(-idleUv, idleUv) : Uv(i))},{Breath(i):F1}",
            IdleRows + 7000);
        Recording recording = OpenTable(table, rateHz: 250);
        Convert(recording, "copy.hea");

        AssertClose(Wave(IdleRows + 7000)[^6900..], recording.SelectLeads().ReadAll().Single()[^6900..]);
        Assert.DoesNotContain(Recording.Open(PathOf("copy")).Notes, note => note.Contains("--unit"));
    }

    [Theory]
    [InlineData("LEADOFF", "csv")]
    [InlineData("leadoff", "edf")]
    [InlineData("Leads_Off", "hea")]
    [InlineData("LO+", "csv")]
    public void A_lead_off_signal_is_no_lead_and_marks_a_gap(string name, string format)
    {
        static bool IsOff(int i) => i is >= 500 and < 3000;
        string table = Of($"{name},ECG (uV)", i => $"{(IsOff(i) ? 1 : 0)},{(IsOff(i) ? Noise[i] / 99 : Uv(i))}", 5000);
        Convert(Recording.Open(Save("r.csv", table), new() { RateHz = 250, IgnoresLeadOff = true }), $"copy.{format}");
        Recording copy = Recording.Open(PathOf($"copy.{format}"));

        AssertClose(
            Wave(5000).Select((uv, i) => IsOff(i) ? double.NaN : uv), copy.SelectLeads().ReadAll().Single(), 0.1);
        Assert.Equal([$"'{name}' marks 10 s with an electrode off; that is read as a gap"], copy.Notes);
    }

    [Theory]
    [InlineData(5000, 0.01, true)]
    [InlineData(1000, 0.01, false)]
    [InlineData(5000, 0.1, false)]
    public void Only_a_long_and_faint_start_is_taken_for_electrodes_that_are_not_on(int rows, double size, bool isGap)
    {
        string table = Of("ECG (uV)", i => $"{(i < rows ? size * Noise[i % 3000] : 200 + Uv(i))}", rows + 3000);

        Assert.Equal(isGap ? rows : 0, Samples(OpenTable(table, rateHz: 250)).Count(double.IsNaN), tolerance: 2.0);
    }

    [Fact]
    public void A_lead_off_signal_never_hides_beats()
    {
        Recording recording = OpenTable(Of("lead off,ECG (uV)", i => $"1,{Uv(i)}", 3000), rateHz: 250);

        AssertClose(Wave(3000), recording.SelectLeads().ReadAll().Single());
        Assert.Contains("not believed, since beats go on", Assert.Single(recording.Notes));
    }

    [Fact]
    public void In_doubt_the_user_is_asked()
    {
        Recording table = OpenTable(Of(null, i => $"{Breath(i):F1};{Pulse(i):F1}", 3000), rateHz: 250);

        AssertRefused("choose one with --leads", () => table.SelectLeads());
        Assert.Equal(["column 2"], Names(table.SelectLeads(["1"]).Signals));
    }

    // Every channel has an ECG's shape, so that only the notes can tell.
    [Theory]
    [InlineData("a.acq\n4 msec/sample\n3 channels\nRSP\nVolts\nPulse\n\nECG\nmV\nsec\tCH1\tCH2\tCH7\n\t600\t600\t600")]
    [InlineData("a\n4 msec/sample\n3 channels\nRSP\nV\nPPG\nV\nECG\nmV\nsec\tCH1\tCH2\tCH3\n\t600 samples")]
    [InlineData("Interval=\t0.004 s\nChannelTitle=\tBelt\tFinger\tECG\nUnitName=\tV\tV\tmV")]
    [InlineData("Interval=\t0.004 s\nChannelTitle=\tBelt\tFinger\tECG\nRange=\t2.0 V\t2.0 V\t5.0 mV\nTop=\t*\t*\t*")]
    [InlineData("# Channel 1: breathing (V)\n# Channel 3: ECG (mV)\ntime (s)\tCH1\tCH2\tCH3")]
    public void The_notes_name_the_channels(string notes)
    {
        Leads leads = OpenTable(Of(notes, i => $"{Seconds(i):F3}\t{-Mv(i)}\t{2 * Mv(i)}\t{Mv(i)}")).SelectLeads();

        Assert.Equal(["ECG"], Names(leads.Signals));
        AssertClose(Lead, leads.ReadAll()[0]);
    }

    [Fact]
    public void OpenSignals_names_the_sensor_and_gives_the_value_of_a_count()
    {
        const string Notes = """
            # OpenSignals Text File Format
            # {"20:16": {"device": "bitalino_rev", "sensor": ["EMGBITREV", "ECGBIT"], "label": ["A1", "A2"],
            "column": ["nSeq", "I1", "A1", "A2"], "resolution": [4, 1, 10, 10], "sampling rate": 1000}}
            # EndOfHeader
            """;
        string table = Of(Notes.Replace("\n\"", " \""), i => $"{i % 16}\t0\t{Uv(i)}\t{Uv(i) + 100}\t");
        Leads leads = OpenTable(table).SelectLeads();

        Assert.Equal(("ECG A2", 1000), (Assert.Single(leads.Signals).Name, leads.RateHz));
        AssertClose(Lead.Select(count => (count + 100) * 3000 / 1024), leads.ReadAll()[0]);
    }

    [DataFact]
    public void Nearly_every_real_lead_has_the_shape()
    {
        Recording[] records = [.. Directory.GetFiles(TestData.PathOf("qtdb"), "*.hea").Select(h => Recording.Open(h))];
        int found = records.Sum(record =>
            Survey.Choose([0, 1], record.ShapeOf, mayBeEcg: _ => false).Length);

        Assert.InRange(found, 0.95 * 2 * records.Length, 2 * records.Length);
    }

    private static double Breath(int sample) => 800 * Math.Sin(Math.Tau * Seconds(sample) / 4);

    /// <summary>It rises within a tenth of a second, and falls slowly.</summary>
    private static double Pulse(int sample)
    {
        double phase = Seconds(sample % 200) / 0.12;
        return Math.Round(400 * phase * phase * Math.Exp(2 - (2 * phase)), 1);
    }
}
