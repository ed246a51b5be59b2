using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>The settings in words: for the form, for the warning before a change, and for the log after it.</summary>
internal static class SettingWords
{
    private static readonly PatchSettings Defaults = new();

    public static string LabelOf(SettingKey key) => key switch
    {
        SettingKey.LeadCount => "Leads",
        SettingKey.SamplePeriodNs => "Sampling rate",
        SettingKey.Mains => "Mains filter",
        SettingKey.TEndMethod => "T-end method",
        SettingKey.Mode => "Measure",
        SettingKey.Sex => "Sex, for the limits",
        SettingKey.MaleBorderlineMs => "Borderline from, men (ms)",
        SettingKey.MaleProlongedMs => "Prolonged over, men (ms)",
        SettingKey.FemaleBorderlineMs => "Borderline from, women (ms)",
        SettingKey.FemaleProlongedMs => "Prolonged over, women (ms)",
        SettingKey.QtcFormula => "QTc formula",
        SettingKey.AlertQtcMs => "Alert at a QTc of (ms)",
        SettingKey.AlertRiseMs => "Alert at a rise of (ms)",
        SettingKey.AlertDelaySeconds => "Alert after (s)",
        SettingKey.VentricularRateBpm => "Wide rhythm from (bpm)",
        SettingKey.PauseMs => "Pause from (ms)",
        SettingKey.SlowRateBpm => "Slow rate under (bpm)",
        SettingKey.NotMeasuringMinutes => "Warn without a reading for (min)",
        SettingKey.Buzzer => "The patch sounds for",
        _ => Labels.Of(key),
    };

    public static string Of(PatchMode mode) => mode switch
    {
        PatchMode.Interval => "2 min in 15",
        PatchMode.Saver => "Battery saver",
        _ => "All the time",
    };

    public static string Of(BuzzerMode buzzer) => buzzer switch
    {
        BuzzerMode.AllAlerts => "All alerts",
        BuzzerMode.UrgentOnly => "Urgent alerts",
        _ => "Nothing",
    };

    public static string Of(Sex sex) => sex == Sex.Unknown ? "Not given" : sex.ToString();

    /// <summary>Each setting that differs, with its old and its new value; empty if none does.</summary>
    public static string Changes(PatchSettings old, PatchSettings changed)
    {
        (byte[] before, byte[] after) = (SettingsCodec.Encode(old), SettingsCodec.Encode(changed));
        return string.Join("; ", Enum.GetValues<SettingKey>()
            .Where(key => SettingsCodec.Get(before, key) != SettingsCodec.Get(after, key))
            .Select(key => $"{LabelOf(key)}: {ValueOf(key, before)} → {ValueOf(key, after)}"));
    }

    /// <summary>The new ways in which the patch would warn later than by default, or not at all.</summary>
    public static string[] Risks(PatchSettings old, PatchSettings changed) => [.. Risks(changed).Except(Risks(old))];

    /// <summary>Names the field for which the patch would refuse them; null if there is none.</summary>
    public static string? FaultIn(PatchSettings settings) => settings.Ecg switch
    {
        var ecg when ecg.AlertRiseMs <= ecg.AlertHysteresisMs =>
            $"“{LabelOf(SettingKey.AlertRiseMs)}” must be more than {ecg.AlertHysteresisMs}.",
        var ecg when ecg.MaleBorderlineMs > ecg.MaleProlongedMs =>
            $"“{LabelOf(SettingKey.MaleBorderlineMs)}” must not be more than {ecg.MaleProlongedMs}.",
        var ecg when ecg.FemaleBorderlineMs > ecg.FemaleProlongedMs =>
            $"“{LabelOf(SettingKey.FemaleBorderlineMs)}” must not be more than {ecg.FemaleProlongedMs}.",
        _ => null,
    };

    private static List<string> Risks(PatchSettings settings)
    {
        List<string> risks = [.. settings.Ecg.Laxities()];
        if (settings.Mode == PatchMode.Interval)
        {
            risks.Add("while the phone is away, nothing is watched for 13 minutes in every 15");
        }

        if (settings.Buzzer != BuzzerMode.AllAlerts)
        {
            risks.Add($"the patch itself sounds for {Of(settings.Buzzer).ToLowerInvariant()}, not for every alert");
        }

        if (settings.NotMeasuringMinutes > Defaults.NotMeasuringMinutes)
        {
            risks.Add($"QT can go unmeasured for {settings.NotMeasuringMinutes} minutes before you are told");
        }

        return risks;
    }

    private static string ValueOf(SettingKey key, byte[] values)
    {
        int value = SettingsCodec.Get(values, key);
        return key switch
        {
            SettingKey.SamplePeriodNs => $"{1e9 / SettingsCodec.PeriodStepNs / value:0} Hz",
            SettingKey.Mains => Wording.Of((Mains)value),
            SettingKey.TEndMethod => Wording.Of((TEndMethod)value),
            SettingKey.Mode => Of((PatchMode)value),
            SettingKey.Sex => Of((Sex)value),
            SettingKey.QtcFormula => ((QtcFormula)value).ToString(),
            SettingKey.Buzzer => Of((BuzzerMode)value),
            _ => $"{value}",
        };
    }
}
