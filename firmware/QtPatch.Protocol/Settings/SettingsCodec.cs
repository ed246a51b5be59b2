using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>The settings as they are sent and stored: a 16-bit value for each key, in the order of the keys.</summary>
internal static class SettingsCodec
{
    /// <summary>One more than the highest key.</summary>
    public const int Count = (int)SettingKey.HighPassMillihertz + 1;
    public const int Size = 2 * Count;

    /// <summary>What firmware 0.1.0 sends and stores: keys 0 to 16.</summary>
    public const int OldestSize = 2 * 17;

    /// <summary>Stands for a key that the writer did not have.</summary>
    public const int Missing = 0xFFFF;

    /// <summary>Every sample period of the ADS1293 is a multiple of this.</summary>
    public const int PeriodStepNs = 250;

    /// <summary>Outside every setting's range.</summary>
    private const int Unrepresentable = 0xFFFE;

    public static int Get(byte[] values, SettingKey key) => Bytes.Get16(values, 2 * (int)key);

    public static void Set(byte[] values, SettingKey key, int value) =>
        Bytes.Put16(values, 2 * (int)key, value < 0 || value > Unrepresentable ? Unrepresentable : value);

    /// <summary>Takes over the values of a table from any firmware, which may have fewer keys or more.</summary>
    public static void Merge(byte[] table, int at, int tableBytes, byte[] values)
    {
        for (int i = 0; i + 2 <= tableBytes && i < Size; i += 2)
        {
            int value = Bytes.Get16(table, at + i);
            if (value != Missing)
            {
                Bytes.Put16(values, i, value);
            }
        }
    }

    /// <summary>Marks every key of a table as missing.</summary>
    public static void Clear(byte[] table, int at, int tableBytes)
    {
        for (int i = 0; i < tableBytes; i += 2)
        {
            Bytes.Put16(table, at + i, Missing);
        }
    }

    public static byte[] Encode(PatchSettings settings)
    {
        EcgSettings ecg = settings.Ecg;
        byte[] values = new byte[Size];
        Clear(values, 0, Size);
        int periodSteps = ecg.SamplePeriodNs % PeriodStepNs == 0 ? ecg.SamplePeriodNs / PeriodStepNs : Unrepresentable;
        Set(values, SettingKey.LeadCount, ecg.LeadCount);
        Set(values, SettingKey.SamplePeriodNs, periodSteps);
        Set(values, SettingKey.Mains, (int)ecg.Mains);
        Set(values, SettingKey.TEndMethod, (int)ecg.TEndMethod);
        Set(values, SettingKey.Mode, (int)settings.Mode);
        Set(values, SettingKey.Sex, (int)ecg.Sex);
        Set(values, SettingKey.MaleBorderlineMs, ecg.MaleBorderlineMs);
        Set(values, SettingKey.MaleProlongedMs, ecg.MaleProlongedMs);
        Set(values, SettingKey.FemaleBorderlineMs, ecg.FemaleBorderlineMs);
        Set(values, SettingKey.FemaleProlongedMs, ecg.FemaleProlongedMs);
        Set(values, SettingKey.QtcFormula, (int)ecg.QtcFormula);
        Set(values, SettingKey.AlertQtcMs, ecg.AlertQtcMs);
        Set(values, SettingKey.AlertRiseMs, ecg.AlertRiseMs);
        Set(values, SettingKey.AlertDelaySeconds, ecg.AlertDelaySeconds);
        Set(values, SettingKey.AlertHysteresisMs, ecg.AlertHysteresisMs);
        Set(values, SettingKey.BaselineSeconds, ecg.BaselineSeconds);
        Set(values, SettingKey.WideQrsMs, ecg.WideQrsMs);
        Set(values, SettingKey.VentricularRateBpm, ecg.VentricularRateBpm);
        Set(values, SettingKey.VentricularSeconds, ecg.VentricularSeconds);
        Set(values, SettingKey.PauseMs, ecg.PauseMs);
        Set(values, SettingKey.SlowRateBpm, ecg.SlowRateBpm);
        Set(values, SettingKey.SlowRateSeconds, ecg.SlowRateSeconds);
        Set(values, SettingKey.NotMeasuringMinutes, settings.NotMeasuringMinutes);
        Set(values, SettingKey.LowBatteryPercent, settings.LowBatteryPercent);
        Set(values, SettingKey.Buzzer, (int)settings.Buzzer);
        Set(values, SettingKey.AlertsOnPlainQtc, ecg.AlertsOnPlainQtc ? 1 : 0);
        Set(values, SettingKey.HighPassMillihertz, ecg.HighPassMillihertz);
        return values;
    }

    public static void Decode(byte[] values, PatchSettings settings)
    {
        EcgSettings ecg = settings.Ecg;
        ecg.LeadCount = Get(values, SettingKey.LeadCount);
        ecg.SamplePeriodNs = Get(values, SettingKey.SamplePeriodNs) * PeriodStepNs;
        ecg.Mains = (Mains)Get(values, SettingKey.Mains);
        ecg.TEndMethod = (TEndMethod)Get(values, SettingKey.TEndMethod);
        settings.Mode = (PatchMode)Get(values, SettingKey.Mode);
        ecg.Sex = (Sex)Get(values, SettingKey.Sex);
        ecg.MaleBorderlineMs = Get(values, SettingKey.MaleBorderlineMs);
        ecg.MaleProlongedMs = Get(values, SettingKey.MaleProlongedMs);
        ecg.FemaleBorderlineMs = Get(values, SettingKey.FemaleBorderlineMs);
        ecg.FemaleProlongedMs = Get(values, SettingKey.FemaleProlongedMs);
        ecg.QtcFormula = (QtcFormula)Get(values, SettingKey.QtcFormula);
        ecg.AlertQtcMs = Get(values, SettingKey.AlertQtcMs);
        ecg.AlertRiseMs = Get(values, SettingKey.AlertRiseMs);
        ecg.AlertDelaySeconds = Get(values, SettingKey.AlertDelaySeconds);
        ecg.AlertHysteresisMs = Get(values, SettingKey.AlertHysteresisMs);
        ecg.BaselineSeconds = Get(values, SettingKey.BaselineSeconds);
        ecg.WideQrsMs = Get(values, SettingKey.WideQrsMs);
        ecg.VentricularRateBpm = Get(values, SettingKey.VentricularRateBpm);
        ecg.VentricularSeconds = Get(values, SettingKey.VentricularSeconds);
        ecg.PauseMs = Get(values, SettingKey.PauseMs);
        ecg.SlowRateBpm = Get(values, SettingKey.SlowRateBpm);
        ecg.SlowRateSeconds = Get(values, SettingKey.SlowRateSeconds);
        settings.NotMeasuringMinutes = Get(values, SettingKey.NotMeasuringMinutes);
        settings.LowBatteryPercent = Get(values, SettingKey.LowBatteryPercent);
        settings.Buzzer = (BuzzerMode)Get(values, SettingKey.Buzzer);
        ecg.AlertsOnPlainQtc = Get(values, SettingKey.AlertsOnPlainQtc) != 0;
        ecg.HighPassMillihertz = Get(values, SettingKey.HighPassMillihertz);
    }
}
