namespace QtPatch.Protocol;

/// <summary>
/// One command holds five settings, so those that are checked against each other share a run of five. A new key needs
/// a line in each half of <see cref="SettingsCodec"/> and of <see cref="SettingRules"/>; file and link then carry it.
/// </summary>
internal enum SettingKey
{
    LeadCount = 0,
    SamplePeriodNs = 1,
    Mains = 2,
    TEndMethod = 3,
    Mode = 4,
    Sex = 5,
    MaleBorderlineMs = 6,
    MaleProlongedMs = 7,
    FemaleBorderlineMs = 8,
    FemaleProlongedMs = 9,
    QtcFormula = 10,
    AlertQtcMs = 11,
    AlertRiseMs = 12,
    AlertDelaySeconds = 13,
    AlertHysteresisMs = 14,
    BaselineSeconds = 15,
    WideQrsMs = 16,
    VentricularRateBpm = 17,
    VentricularSeconds = 18,
    PauseMs = 19,
    SlowRateBpm = 20,
    SlowRateSeconds = 21,
    NotMeasuringMinutes = 22,
    LowBatteryPercent = 23,
    Buzzer = 24,
    AlertsOnPlainQtc = 25,
    HighPassMillihertz = 26,
}
