namespace QtPatch.Protocol;

internal enum Opcode
{
    SetTime = 1,
    Resume = 2,
    Acknowledge = 3,
    ReadSettings = 4,
    WriteSettings = 5,
    SetBaseline = 6,
    MarkSymptom = 7,
    SetWaveform = 8,
    ReadBeat = 9,
    ReadBeatSamples = 10,
    ReadTrend = 11,
    Erase = 12,
    ForgetPhones = 13,
    ReplaceKey = 14,
    SetPasskeyLink = 15,
    ReadPasskeyLink = 16,
    SendEcg = 20,
    ReleaseEcg = 21,
    Quiet = 22,
}
