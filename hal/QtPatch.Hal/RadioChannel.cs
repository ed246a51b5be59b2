namespace QtPatch.Hal;

/// <summary>The characteristics that notify.</summary>
public enum RadioChannel
{
    /// <summary><see cref="RadioProfile.RecordsUuid"/>.</summary>
    Records = 0,

    /// <summary>Heart Rate Measurement, 0x2A37 in service 0x180D.</summary>
    HeartRate = 1,

    /// <summary>Battery Level, 0x2A19 in service 0x180F.</summary>
    Battery = 2,

    /// <summary><see cref="RadioProfile.KeyedRecordsUuid"/>. It needs no pairing.</summary>
    KeyedRecords = 3,
}
