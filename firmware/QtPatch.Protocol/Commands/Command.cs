namespace QtPatch.Protocol;

/// <summary>A command is the version, a token that its answer repeats, an opcode and its arguments.</summary>
internal static class Command
{
    public const int TokenAt = 1;
    public const int OpcodeAt = 2;
    public const int ArgumentsAt = 3;
    public const int MaxBytes = 20;

    /// <summary>An answer is the token, an error code, and without an error the result.</summary>
    public const int ErrorAt = 1;
    public const int ResultAt = 2;

    /// <summary>The settings are the longest result.</summary>
    public const int MaxAnswerBytes = ResultAt + SettingsCodec.Size;

    /// <summary>A recording's id, then a sequence number for each series.</summary>
    public const int PositionBytes = 4 + (4 * EntryRun.SeriesCount);

    /// <summary>The result of setting the time: the acknowledged position, then the device time.</summary>
    public const int TimeResultBytes = PositionBytes + 6;

    /// <summary>A key, then a 16-bit value.</summary>
    public const int SettingBytes = 3;
    public const int MaxSettings = (MaxBytes - ArgumentsAt) / SettingBytes;

    public const int RelearnBaseline = 0;
    public const int MinBaselineQtcMs = 250;
    public const int MaxBaselineQtcMs = 700;

    public const int WaveformOff = 255;

    public const int LatestBeat = 0;
    public const int BaselineBeat = 1;

    /// <summary>Where a series' sequence number lies within a position.</summary>
    public static int SequenceAt(int series) => 4 + (4 * series);

    /// <summary>Checks all but the values of the arguments.</summary>
    public static CommandError Check(byte[] command, int length)
    {
        if (length > 0 && command[0] != PatchService.Version)
        {
            return CommandError.UnsupportedVersion;
        }

        if (length < ArgumentsAt || length > MaxBytes)
        {
            return CommandError.WrongLength;
        }

        int given = length - ArgumentsAt;
        int expected = (Opcode)command[OpcodeAt] switch
        {
            Opcode.ReadSettings or Opcode.ForgetPhones or Opcode.ReadPasskeyLink or Opcode.Quiet => 0,
            Opcode.MarkSymptom or Opcode.SetWaveform or Opcode.ReadBeat or Opcode.SetPasskeyLink => 1,
            Opcode.ReplaceKey => Packet.KeyBytes,
            Opcode.SetBaseline => 2,
            Opcode.SendEcg => EcgPart.BytesAt,
            Opcode.ReadBeatSamples or Opcode.ReadTrend or Opcode.Erase => 4,
            Opcode.SetTime or Opcode.ReleaseEcg => 6,
            Opcode.Resume or Opcode.Acknowledge => PositionBytes,
            Opcode.WriteSettings => given < SettingBytes ? SettingBytes : given - (given % SettingBytes),
            _ => -1,
        };
        if (expected < 0)
        {
            return CommandError.UnknownCommand;
        }

        return given == expected ? CommandError.None : CommandError.WrongLength;
    }
}
