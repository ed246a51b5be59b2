namespace QtPatch.Companion;

/// <summary>The numbers are those of wwwroot/js/alarm.js.</summary>
internal enum Alarm
{
    Off = 0,
    Ordinary = 1,
    Urgent = 2,
}
