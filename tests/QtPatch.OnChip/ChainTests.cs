using nanoFramework.TestFramework;
using QtPatch.Bench;
using QtPatch.Ecg;

namespace QtPatch.OnChip;

/// <summary>The tests are static, because nanoFramework's launcher calls them on no object.</summary>
[TestClass]
public static class ChainTests
{
    // The test ECG's QRS starts at a corner, which the filter spreads, so its QT reads long.
    internal const int QtToleranceMs = 25;

    [TestMethod]
    public static void The_bench_measures_its_long_QT_and_raises_both_alerts()
    {
        var benchmark = new Benchmark(TEndMethod.Derivative);
        benchmark.Run(() => 0);

        AssertNear(120, benchmark.Results.Beats, 5);
        AssertNear(520, benchmark.Results.QtcMs, QtToleranceMs);
        Assert.AreEqual(2, benchmark.Results.AlertsStarted);
    }

    [TestMethod]
    public static void Every_method_finds_the_T_end()
    {
        for (var method = TEndMethod.Derivative; method <= TEndMethod.CurveLength; method++)
        {
            // The area method stops at 90 % of the wave by definition, which is 50 ms before its end.
            AssertNear(method == TEndMethod.Area ? 350 : 400, Play(method, offsetMicrovolts: 0).QtcMs, QtToleranceMs);
        }
    }

    [TestMethod]
    public static void An_offset_near_either_end_of_the_range_changes_nothing()
    {
        int qtcMs = Play(TEndMethod.Derivative, offsetMicrovolts: 0).QtcMs;

        AssertNear(qtcMs, Play(TEndMethod.Derivative, offsetMicrovolts: 350_000).QtcMs, 1);
        AssertNear(qtcMs, Play(TEndMethod.Derivative, offsetMicrovolts: -380_000).QtcMs, 1);
    }

    [TestMethod]
    public static void Each_formula_corrects_400_ms_at_100_beats_a_minute()
    {
        Assert.AreEqual(474, Qtc.Correct(QtcFormula.Fridericia, 400, 600));
        Assert.AreEqual(516, Qtc.Correct(QtcFormula.Bazett, 400, 600));
        Assert.AreEqual(462, Qtc.Correct(QtcFormula.Framingham, 400, 600));
        Assert.AreEqual(470, Qtc.Correct(QtcFormula.Hodges, 400, 600));
    }

    internal static void AssertNear(int expected, int actual, int tolerance) => Assert.IsTrue(
        actual >= expected - tolerance && actual <= expected + tolerance, actual + " is not near " + expected);

    private static ResultDigest Play(TEndMethod method, int offsetMicrovolts)
    {
        var settings = new EcgSettings { TEndMethod = method };
        var results = new ResultDigest();
        var chain = new EcgChain(settings, new QtcMonitor(settings), results, startTimeMs: 0);
        var ecg = new TestEcg();
        var microvolts = new int[2];
        for (int i = 0; i < 35 * TestEcg.SamplesPerSecond; i++)
        {
            ecg.Next(microvolts);
            microvolts[0] += offsetMicrovolts;
            microvolts[1] += offsetMicrovolts;
            chain.Push(microvolts);
            chain.Work();
        }

        return results;
    }
}
