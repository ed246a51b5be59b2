using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>The settings that a patch accepts. The client applies the same rules, to name the mistake.</summary>
internal static class SettingRules
{
    public static int Min(SettingKey key) => key switch
    {
        SettingKey.LeadCount => 1,
        SettingKey.SamplePeriodNs => EcgSettings.ShortestSamplePeriodNs / SettingsCodec.PeriodStepNs,
        >= SettingKey.MaleBorderlineMs and <= SettingKey.FemaleProlongedMs or SettingKey.AlertQtcMs => 300,
        SettingKey.AlertRiseMs => 10,
        SettingKey.AlertDelaySeconds or SettingKey.BaselineSeconds => QtWindow.FullDurationMs / 1000,
        SettingKey.WideQrsMs => 80,
        SettingKey.VentricularRateBpm => 120,
        SettingKey.VentricularSeconds => 4,
        SettingKey.PauseMs => 3000,
        SettingKey.SlowRateBpm => 25,
        SettingKey.SlowRateSeconds => 10,
        SettingKey.NotMeasuringMinutes => 2,
        SettingKey.LowBatteryPercent => 5,
        _ => 0,
    };

    /// <summary>Negative for a key that does not exist.</summary>
    public static int Max(SettingKey key) => key switch
    {
        SettingKey.LeadCount => EcgSettings.MaxLeadCount,
        SettingKey.SamplePeriodNs => EcgSettings.LongestSamplePeriodNs / SettingsCodec.PeriodStepNs,
        SettingKey.Mains => (int)Mains.Hz60,
        SettingKey.TEndMethod => (int)TEndMethod.CurveLength,
        SettingKey.Mode => (int)PatchMode.Saver,
        SettingKey.Sex => (int)Sex.Female,
        SettingKey.QtcFormula => (int)QtcFormula.Hodges,
        >= SettingKey.MaleBorderlineMs and <= SettingKey.FemaleProlongedMs or SettingKey.AlertQtcMs => 800,
        SettingKey.AlertRiseMs or SettingKey.WideQrsMs => 250,
        SettingKey.AlertDelaySeconds or SettingKey.BaselineSeconds => 3600,
        SettingKey.AlertHysteresisMs => 100,
        SettingKey.VentricularRateBpm => 220,
        SettingKey.VentricularSeconds => 30,
        SettingKey.PauseMs => 10_000,
        SettingKey.SlowRateBpm => 60,
        SettingKey.SlowRateSeconds => 300,
        SettingKey.NotMeasuringMinutes => 120,
        SettingKey.LowBatteryPercent => 50,
        SettingKey.Buzzer => (int)BuzzerMode.Off,
        SettingKey.AlertsOnPlainQtc => 1,
        SettingKey.HighPassMillihertz => 2000,
        _ => -1,
    };

    public static bool IsInRange(SettingKey key, int value) => value >= Min(key) && value <= Max(key);

    /// <summary>A rise alert whose release level were at or under the baseline might never end.</summary>
    public static bool AreConsistent(byte[] values) =>
        Excess(values, SettingKey.MaleProlongedMs, SettingKey.MaleBorderlineMs) >= 0
        && Excess(values, SettingKey.FemaleProlongedMs, SettingKey.FemaleBorderlineMs) >= 0
        && Excess(values, SettingKey.AlertRiseMs, SettingKey.AlertHysteresisMs) > 0;

    public static bool AreValid(byte[] values)
    {
        for (SettingKey key = 0; (int)key < SettingsCodec.Count; key++)
        {
            if (Max(key) >= 0 && !IsInRange(key, SettingsCodec.Get(values, key)))
            {
                return false;
            }
        }

        return AreConsistent(values);
    }

    private static int Excess(byte[] values, SettingKey key, SettingKey other) =>
        SettingsCodec.Get(values, key) - SettingsCodec.Get(values, other);
}
