namespace QtPatch.Ecg.Tests;

public class QtcTests
{
    [Theory]
    [InlineData(QtcFormula.Fridericia)]
    [InlineData(QtcFormula.Bazett)]
    [InlineData(QtcFormula.Framingham)]
    [InlineData(QtcFormula.Hodges)]
    public void Each_formula_is_within_a_millisecond_over_the_whole_range(QtcFormula formula)
    {
        for (int rrMs = 200; rrMs <= 3000; rrMs += 7)
        {
            foreach (int qtMs in new[] { 200, 413, 900 })
            {
                double rr = rrMs / 1000.0;
                double exact = formula switch
                {
                    QtcFormula.Fridericia => qtMs / Math.Cbrt(rr),
                    QtcFormula.Bazett => qtMs / Math.Sqrt(rr),
                    QtcFormula.Framingham => qtMs + (154 * (1 - rr)),
                    _ => qtMs + (1.75 * ((60 / rr) - 60)),
                };
                Assert.Equal(exact, Qtc.Correct(formula, qtMs, rrMs), tolerance: 1);
            }
        }
    }

    [Theory]
    [InlineData(Measure.Absent, 1000)]
    [InlineData(400, Measure.Absent)]
    public void What_is_absent_stays_absent(int qtMs, int rrMs) =>
        Assert.Equal(Measure.Absent, Qtc.Correct(QtcFormula.Fridericia, qtMs, rrMs));

    [Theory]
    [InlineData(Sex.Male, 429, QtcLevel.Normal)]
    [InlineData(Sex.Male, 430, QtcLevel.Borderline)]
    [InlineData(Sex.Male, 450, QtcLevel.Borderline)]
    [InlineData(Sex.Male, 451, QtcLevel.Prolonged)]
    [InlineData(Sex.Unknown, 451, QtcLevel.Prolonged)]
    [InlineData(Sex.Female, 449, QtcLevel.Normal)]
    [InlineData(Sex.Female, 470, QtcLevel.Borderline)]
    [InlineData(Sex.Female, 471, QtcLevel.Prolonged)]
    [InlineData(Sex.Female, Measure.Absent, QtcLevel.Unknown)]
    public void The_level_goes_by_sex(Sex sex, int qtcMs, QtcLevel level) =>
        Assert.Equal(level, Qtc.LevelOf(new EcgSettings { Sex = sex }, qtcMs));

    [Fact]
    public void Smoothed_RR_covers_63_percent_of_a_step_in_a_minute()
    {
        var smoother = new RrSmoother();
        long timeMs = 0;
        for (; timeMs < 120_000; smoother.Add(timeMs += 1000, 1000))
        {
        }

        for (; timeMs < 180_000; smoother.Add(timeMs += 500, 500))
        {
        }

        Assert.Equal(500 + (500 / Math.E), smoother.RrMs, tolerance: 3);
    }

    [Fact]
    public void Smoothed_RR_starts_afresh_after_a_long_gap()
    {
        var smoother = new RrSmoother();
        smoother.Add(1000, 1000);
        smoother.Add(900_000, 600);
        Assert.Equal(600, smoother.RrMs);
    }
}
