namespace QtPatch.Ecg.Tests;

/// <summary>
/// Each method on an averaged beat whose T wave has an answer in closed form. Times count from the T peak.
/// </summary>
public class TEndMethodTests
{
    private const double PeakMs = 560;
    private const double LimbMs = 140;

    public static TheoryData<TEndMethod, string, double> ClosedForms => new()
    {
        { TEndMethod.Threshold, "cosine", LimbMs * Math.Acos(-0.8) / Math.PI },
        { TEndMethod.SlopeIntercept, "cosine", LimbMs * (0.5 + (1 / Math.PI)) },
        { TEndMethod.LeastSquares, "triangle", LimbMs * 0.95 },

        // A tenth of the area is left where the tail's triangle has a fifth of the limb's.
        { TEndMethod.Area, "triangle", LimbMs * (1 - Math.Sqrt(0.2)) },
        { TEndMethod.Parabola, "parabola", LimbMs * 3 / Math.Sqrt(5) },
        { TEndMethod.CurveLength, "triangle", LimbMs },
    };

    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void The_end_is_where_the_formula_puts_it_whichever_way_up(TEndMethod method, string shape, double endMs)
    {
        // The curve length is taken on the smoothed slope, which rounds the triangle's corner.
        double toleranceMs = method == TEndMethod.CurveLength ? 12 : 3;
        foreach (int height in new[] { 600, -600 })
        {
            (QtStatus status, AveragedBeat beat, _) = Delineate(method, shape, height);
            Assert.Equal(QtStatus.Measured, status);
            Assert.Equal(PeakMs + endMs, beat.OnsetMs + beat.QtMs, toleranceMs);
            Assert.Equal(PeakMs, beat.OnsetMs + beat.QtPeakMs, tolerance: 2);
        }
    }

    [Theory]
    [InlineData(600)]
    [InlineData(-600)]
    public void The_derivative_threshold_is_a_quarter_and_the_model_moves_it_only_from_a_half_to_a_twelfth(int height)
    {
        // The slope of a raised cosine is a sine.
        static double CrossingMs(double share) => PeakMs + (LimbMs * (1 - (Math.Asin(share) / Math.PI)));

        (_, AveragedBeat beat, AverageMarks marks) = Delineate(TEndMethod.Derivative, "cosine", height);

        Assert.Equal(CrossingMs(1 / 4.0), Timebase.FineToMs(marks.Limb.EndFine), tolerance: 3);
        Assert.InRange(beat.OnsetMs + beat.QtMs, CrossingMs(1 / 2.0) - 3, CrossingMs(1 / 12.0) + 3);
        Assert.Equal(PeakMs, beat.OnsetMs + beat.QtPeakMs, tolerance: 2);
    }

    [Fact]
    public void The_parabola_refuses_a_wave_under_its_amplitude_check()
    {
        Assert.Equal(QtStatus.FlatT, Delineate(TEndMethod.Parabola, "parabola", 120).Status);
        Assert.Equal(QtStatus.Measured, Delineate(TEndMethod.Derivative, "parabola", 120).Status);
    }

    [Fact]
    public void The_parabola_refuses_a_top_too_flat_to_fit() =>
        Assert.Equal(QtStatus.FlatT, Delineate(TEndMethod.Parabola, "parabola", 200).Status);

    private static (QtStatus Status, AveragedBeat Beat, AverageMarks Marks) Delineate(
        TEndMethod method, string shape, int height)
    {
        var beat = new AveragedBeat(1) { Length = 240, LeadMask = 1, RrMs = 1000 };
        for (int i = 0; i < beat.Length; i++)
        {
            double ms = i * AveragedBeat.SamplePeriodMs, x = Math.Min(Math.Abs(ms - PeakMs) / LimbMs, 1);
            double t = shape == "cosine" ? (1 + double.CosPi(x)) / 2 : shape == "triangle" ? 1 - x : 1 - (x * x);
            double qrs = 1000 * Math.Max(0, 1 - (Math.Abs(ms - 300) / 40));
            beat.Microvolts[0][i] = (short)Math.Round(qrs + (height * t));
        }

        var delineator = new Delineator(1, method);
        return (delineator.Delineate(beat, isOnlyWindow: true), beat, delineator.Marks);
    }
}
