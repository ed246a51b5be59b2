using static QtPatch.Records.Tests.Tables;

namespace QtPatch.Records.Tests;

/// <summary>Stamps from the computer that received the samples, and from clocks that are set.</summary>
public class BurstStampTests : FileTest
{
    private const int LongRows = 7500;

    [Theory]
    [InlineData(2, 2, 0.02)]
    [InlineData(5, 5, 0.02)]
    [InlineData(73, 73, 0.02)]
    [InlineData(120, 120, 0.3)]
    [InlineData(25, 25, 1)]
    [InlineData(1250, 1250, 0.05)]
    [InlineData(1, 12, 0.02)]
    [InlineData(10, 300, 0.1)]
    public void Bursts_of_any_size_lose_nothing(int fewestRows, int mostRows, double unpackingMs)
    {
        double[] stampsMs = Arrivals(fewestRows, mostRows, unpackingMs);
        foreach (double? statedHz in new double?[] { null, 250 })
        {
            Recording recording = OpenTable(Table(stampsMs), statedHz);

            Assert.Equal(250, recording.Signals[0].RateHz, statedHz is null ? 0.2 : 0);
            AssertClose(Wave(LongRows), Samples(recording));
        }
    }

    [Fact]
    public void Too_few_bursts_to_give_a_rate_leave_it_to_the_user()
    {
        string table = Table(Arrivals(2500, 2500, 0.02)).Replace("time (s)", "time");

        AssertRefused("--rate HZ", () => OpenTable(table));
        AssertIsWhole(OpenTable(table, rateHz: 250));
    }

    [Fact]
    public void A_clock_that_counts_whole_seconds_gives_the_rate() =>
        AssertIsWhole(OpenTable(Of("time,ecg", i => $"09:30:{(i + 100) / 250:00},{Mv(i)}", LongRows)));

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void A_link_that_stalls_and_catches_up_loses_nothing(int packetRows)
    {
        double[] stampsMs = Arrivals(packetRows, packetRows, 0.01, mostLateMs: 1);

        // Nothing comes for two seconds, and then all comes at four times the speed.
        AssertIsWhole(OpenTable(Table(
            [.. stampsMs.Select(ms => ms < 10_000 ? ms : Math.Max(ms, 12_000 + ((ms - 10_000) / 4)))])));
    }

    [Fact]
    public void A_lost_packet_among_bursts_is_a_gap_in_its_place()
    {
        double[] stampsMs = Arrivals(73, 73, 0.02);
        stampsMs.AsSpan(730, 73).Fill(double.NaN);
        double[] samples = Samples(OpenTable(Table(stampsMs), rateHz: 250));

        Assert.InRange(samples.Count(double.IsNaN), 73 - 2, 73 + 2);
        AssertClose(Wave(730), samples[..730]);
        AssertClose(Wave(LongRows)[803..], samples[^(LongRows - 803)..]);
    }

    [Theory]
    [InlineData(500, 2000)]
    [InlineData(20, 20)]
    public void A_recorder_that_pauses_or_loses_half_its_packets_keeps_its_rate(int keptRows, int lostRows)
    {
        bool IsKept(int i) => i % (keptRows + lostRows) < keptRows;
        Recording recording = OpenTable(
            Table([.. Enumerable.Range(0, 20_020).Select(i => IsKept(i) ? 4.0 * i : double.NaN)]));

        Assert.Equal(250, recording.Signals[0].RateHz);
        AssertClose(Wave(20_020).Select((value, i) => IsKept(i) ? value : double.NaN), Samples(recording));
    }

    [Theory]
    [InlineData(20, 73)]
    [InlineData(20, LongRows)]
    [InlineData(600, 1)]
    [InlineData(600, LongRows)]
    public void Time_that_steps_back_once_is_said_and_the_rows_go_on(double backMs, int earlyRows)
    {
        double StampMs(int i) => (4 * i) - (i >= 2000 && i < 2000 + earlyRows ? backMs : 0);
        Recording recording = OpenTable(Table([.. Enumerable.Range(0, LongRows).Select(StampMs)]));

        AssertIsWhole(recording);
        Assert.Contains("line 2002: time goes back", Assert.Single(recording.Notes));
    }

    [Fact]
    public void No_beat_is_measured_across_a_clock_that_starts_again() => AssertClose(
        [.. Lead, .. Enumerable.Repeat(double.NaN, 25), .. Lead],
        Samples(OpenTable(Clean + Clean.With(1, "").TrimStart())));

    [Fact]
    public void A_clock_that_learns_the_date_leaves_no_gap_of_years()
    {
        Recording recording = OpenTable(Of("time,ecg", i => $"{Seconds(i) + (i < 200 ? 0 : 1.7e9):F3},{Mv(i)}"));

        AssertClose([.. Lead[..200], .. Enumerable.Repeat(double.NaN, 25), .. Lead[200..]], Samples(recording));
        Assert.Contains(recording.Notes, note => note.Contains("set years ahead at sample 201"));
    }

    [Theory]
    [InlineData(0.01, 0.005)]
    [InlineData(0.3, 0.2)]
    [InlineData(4000, 0)]
    public void Stamps_that_give_an_absurd_rate_do_not_overrule_a_stated_one(double stepMs, double jitterMs)
    {
        var random = new Random(1);
        string table = Table(
            [.. Enumerable.Range(0, LongRows).Select(i => (i * stepMs) + (random.NextDouble() * jitterMs))]);

        AssertIsWhole(OpenTable("% Sample Rate = 250.0 Hz\n" + table));
        Assert.Contains("they are not used", Assert.Single(OpenTable(table, rateHz: 250).Notes));
    }

    /// <summary>Each packet arrives a little after its last sample at 250 Hz, and is stamped row by row.</summary>
    private static double[] Arrivals(int fewestRows, int mostRows, double unpackingMs, double mostLateMs = 4)
    {
        var random = new Random(1);
        List<double> stampsMs = [];
        while (stampsMs.Count < LongRows)
        {
            int rows = random.Next(fewestRows, mostRows + 1);
            double ms = (4 * (stampsMs.Count + rows)) + (random.NextDouble() * mostLateMs);
            for (int row = 0; row < rows; row++)
            {
                ms += unpackingMs * (0.5 + random.NextDouble());
                stampsMs.Add(ms);
            }
        }

        return [.. stampsMs.Take(LongRows)];
    }

    /// <summary>A row whose stamp is NaN is lost.</summary>
    private static string Table(double[] stampsMs) => Of(
        "time (s),ecg (mV)",
        i => double.IsNaN(stampsMs[i]) ? null : (FormattableString)$"{1e9 + (stampsMs[i] / 1000):F6},{Mv(i)}",
        stampsMs.Length);

    private static void AssertIsWhole(Recording recording)
    {
        Assert.Equal(250, recording.Signals[0].RateHz, 0.2);
        AssertClose(Wave(LongRows), Samples(recording));
    }
}
