namespace QtPatch.Simulator;

/// <summary>The waves of a beat in physiological proportions, with times from the QRS onset.</summary>
internal static class Waves
{
    /// <summary>No P wave starts earlier than this before its QRS.</summary>
    public const double LongestPrMs = 200;

    public static Wave P(double microvolts, double rrMs)
    {
        double prMs = Math.Clamp(160 * Math.Pow(rrMs / 1000, 0.3), 110, LongestPrMs);
        return new((-prMs, 0), (-0.68 * prMs, microvolts), (-0.36 * prMs, 0));
    }

    public static Wave Qrs(QrsShape shape, double r) => shape switch
    {
        QrsShape.Qr => new((0, 0), (26, -0.55 * r), (58, r), (92, 0)),
        QrsShape.Rs => new((0, 0), (30, 0.7 * r), (58, -0.9 * r), (92, 0)),
        QrsShape.Wide => new((0, 0), (48, r), (72, 0.75 * r), (96, 0.9 * r), (150, 0)),
        _ => new((0, 0), (16, -0.1 * r), (42, r), (66, -0.22 * r), (90, 0)),
    };

    public static Wave EctopicQrs(double r) => new((0, 0), (22, 0.15 * r), (78, -1.3 * r), (160, 0));

    /// <summary>The last limb lasts 80 to 130 ms. It is the ST segment and the rise that stretch with QT.</summary>
    public static Wave T(TShape shape, double t, double r, double qrsMs, double qtMs)
    {
        double roomMs = Math.Max(qtMs - qrsMs, 1);
        double limbMs = Math.Min(Math.Clamp(55 + (0.1 * qtMs), 80, 130), 0.55 * roomMs);
        double peakMs = qtMs - limbMs;
        double Rise(double share) => peakMs - ((1 - share) * (roomMs - limbMs));
        Wave Simple(double height) => new((Rise(0.2), 0), (peakMs, height), (qtMs, 0));

        return shape switch
        {
            TShape.Inverted => Simple(-t),
            TShape.Biphasic => new((Rise(0.05), 0), (Rise(0.55), 0.7 * t), (peakMs, -0.7 * t), (qtMs, 0)),
            TShape.Notched =>
                new((Rise(0.05), 0), (Rise(0.55), t), (Rise(0.78), 0.68 * t), (peakMs, 0.85 * t), (qtMs, 0)),
            TShape.Tall => Simple(1.25 * r),
            TShape.Flat => Simple(10),
            _ => Simple(t),
        };
    }

    public static Wave U(double microvolts, double qtMs) =>
        new((qtMs + 10, 0), (qtMs + 80, microvolts), (qtMs + 180, 0));
}
