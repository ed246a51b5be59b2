namespace QtPatch.Protocol;

internal enum EventKind
{
    AlertStarted = 1,
    AlertEnded = 2,
    Symptom = 3,

    // The alerts that are not about QT have kinds of their own. A client of the first release skips these, where it
    // would have shown them as a long QT.
    OtherAlertStarted = 4,
    OtherAlertEnded = 5,
    Notice = 6,

    // The alerts from 256 on, whose subject is their second byte. A client of 0.2.0 skips these.
    FurtherAlertStarted = 7,
    FurtherAlertEnded = 8,
}
