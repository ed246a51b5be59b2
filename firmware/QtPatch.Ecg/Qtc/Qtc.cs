namespace QtPatch.Ecg;

/// <summary>Corrects QT for heart rate, to within a millisecond, and sets the result against the limits.</summary>
public static class Qtc
{
    /// <summary>Absent if either interval is.</summary>
    /// <param name="rrMs">From 200 to 3000.</param>
    public static int Correct(QtcFormula formula, int qtMs, int rrMs)
    {
        if (qtMs == Measure.Absent || rrMs <= 0)
        {
            return Measure.Absent;
        }

        return formula switch
        {
            QtcFormula.Bazett => DivideRounded(qtMs * 10_000, Ints.Sqrt(rrMs * 100_000)),
            QtcFormula.Framingham => qtMs + 154 - DivideRounded(154 * rrMs, 1000),
            QtcFormula.Hodges => qtMs + DivideRounded(105_000, rrMs) - 105,
            _ => DivideRounded(qtMs * 10_000, CubeRootOfSeconds(rrMs)),
        };
    }

    public static QtcLevel LevelOf(EcgSettings settings, int qtcMs)
    {
        if (qtcMs == Measure.Absent)
        {
            return QtcLevel.Unknown;
        }

        bool isFemale = settings.Sex == Sex.Female;
        int prolongedMs = isFemale ? settings.FemaleProlongedMs : settings.MaleProlongedMs;
        int borderlineMs = isFemale ? settings.FemaleBorderlineMs : settings.MaleBorderlineMs;
        if (qtcMs > prolongedMs)
        {
            return QtcLevel.Prolonged;
        }

        return qtcMs >= borderlineMs ? QtcLevel.Borderline : QtcLevel.Normal;
    }

    /// <summary>Bogossian's estimate of the QT that a wide QRS has lengthened.</summary>
    internal static int WithoutWideQrs(int qtMs, int qrsMs) => qtMs - DivideRounded(qrsMs * 485, 1000);

    /// <summary>In 1/10,000, by Newton's steps from the tangent at one second.</summary>
    private static int CubeRootOfSeconds(int rrMs)
    {
        long cube = rrMs * 1_000_000_000L;
        long root = (20_000 + (10 * rrMs)) / 3;
        for (int step = 0; step < 3; step++)
        {
            root = ((2 * root) + (cube / (root * root))) / 3;
        }

        return (int)root;
    }

    private static int DivideRounded(int dividend, int divisor) => (dividend + (divisor / 2)) / divisor;
}
