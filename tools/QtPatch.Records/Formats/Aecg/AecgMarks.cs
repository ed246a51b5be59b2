namespace QtPatch.Records.Aecg;

/// <summary>The annotations of an aECG series. They name no lead, and so hold for all. Times are in seconds.</summary>
internal sealed class AecgMarks
{
    public const string AuthorElement = "softwareName";

    public const string QrsWave = "MDC_ECG_WAVC_QRSWAVE";
    public const string RWave = "MDC_ECG_WAVC_RWAVE";
    public const string TWave = "MDC_ECG_WAVC_TWAVE";

    private const string WaveComponent = "MDC_ECG_WAVC";

    private readonly Hl7Writer _hl7;

    public AecgMarks(Hl7Writer hl7, string author)
    {
        _hl7 = hl7;
        hl7.Within("subjectOf", "annotationSet");
        using (hl7.Within("author", "assignedEntity", "assignedAuthorType", "assignedDevice", AuthorElement))
        {
            hl7.Text(author);
        }
    }

    /// <summary>What is added until the result is disposed belongs to one beat.</summary>
    public Hl7Writer.Scope WithinBeat() => WithinAnnotation("MDC_ECG_BEAT");

    /// <summary>Either end may be unknown. With both unknown nothing is written.</summary>
    public void AddWave(string wave, double? onset, double? end)
    {
        if (onset is null && end is null)
        {
            return;
        }

        using Hl7Writer.Scope annotation = WithinAnnotation(WaveComponent);
        _hl7.CodedValue(wave);
        using Hl7Writer.Scope boundary = WithinBoundary();
        using Hl7Writer.Scope interval = _hl7.WithinValue("IVL_PQ");
        foreach ((string name, double? seconds) in new[] { ("low", onset), ("high", end) })
        {
            if (seconds is not null)
            {
                _hl7.Quantity(name, Milliseconds(seconds.Value), "ms");
            }
        }
    }

    public void AddPeak(string wave, double? seconds)
    {
        if (seconds is null)
        {
            return;
        }

        using Hl7Writer.Scope annotation = WithinAnnotation(WaveComponent);
        _hl7.CodedValue(wave);
        using Hl7Writer.Scope peak = WithinAnnotation(WaveComponent);
        _hl7.CodedValue("MDC_ECG_WAVC_PEAK");
        using Hl7Writer.Scope boundary = WithinBoundary();
        _hl7.QuantityValue(Milliseconds(seconds.Value), "ms");
    }

    /// <param name="name">As in the standard's code for it: RR, PR, QRS or QT.</param>
    public void AddInterval(string name, double? ms)
    {
        if (ms is not null)
        {
            using Hl7Writer.Scope annotation = WithinAnnotation($"MDC_ECG_TIME_PD_{name}");
            _hl7.QuantityValue(ms.Value, "ms");
        }
    }

    /// <summary>The code is the plain one, which every reader knows, and its display name gives the formula.</summary>
    public void AddQtc(double? ms, string formula)
    {
        if (ms is not null)
        {
            using Hl7Writer.Scope annotation = WithinAnnotation("MDC_ECG_TIME_PD_QTc", $"QTc ({formula})");
            _hl7.QuantityValue(ms.Value, "ms");
        }
    }

    private static double Milliseconds(double seconds) => Math.Round(1000 * seconds, 3);

    private Hl7Writer.Scope WithinAnnotation(string code, string? displayName = null)
    {
        Hl7Writer.Scope annotation = _hl7.Within("component", "annotation");
        _hl7.Code(code, displayName);
        return annotation;
    }

    private Hl7Writer.Scope WithinBoundary()
    {
        const string PartlySpecified = "ROIPS";
        Hl7Writer.Scope region = _hl7.Within("support", "supportingROI");
        _hl7.Attribute("classCode", "ROIBND");
        _hl7.Code(PartlySpecified);
        region.Deepen("component", "boundary");
        _hl7.Code(AecgCodes.RelativeTime);
        return region;
    }
}
