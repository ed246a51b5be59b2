using QtPatch.Monitoring;

namespace QtPatch.Receiver;

internal static class Beeps
{
    private const int RateHz = 22_050;
    private const short BytesPerSample = 2;

    /// <summary>Speakers that save power swallow the start of a sound.</summary>
    private const int LeadInMs = 300;

    /// <summary>One burst as a WAV file. Its square wave is made to wake.</summary>
    public static byte[] ToWav(AlarmSound sound)
    {
        const int PeriodMs = AlarmSound.BeepMs + AlarmSound.GapMs;
        int samples = (LeadInMs + (sound.Beeps * PeriodMs)) * RateHz / 1000;
        using var bytes = new MemoryStream();
        using var wav = new BinaryWriter(bytes);
        WriteHeader(wav, samples * BytesPerSample);
        for (int sample = 0; sample < samples; sample++)
        {
            double seconds = (double)sample / RateHz;
            double sinceFirstMs = (1000 * seconds) - LeadInMs;
            bool isOn = sinceFirstMs >= 0 && sinceFirstMs % PeriodMs < AlarmSound.BeepMs;
            wav.Write((short)(isOn ? 0.8 * short.MaxValue * Math.Sign(double.SinPi(2 * sound.PitchHz * seconds)) : 0));
        }

        return bytes.ToArray();
    }

    private static void WriteHeader(BinaryWriter wav, int dataBytes)
    {
        const int FormatBytes = 16;
        const short Pcm = 1;
        const short Channels = 1;
        wav.Write("RIFF"u8);
        wav.Write(20 + FormatBytes + dataBytes);
        wav.Write("WAVEfmt "u8);
        wav.Write(FormatBytes);
        wav.Write(Pcm);
        wav.Write(Channels);
        wav.Write(RateHz);
        wav.Write(RateHz * BytesPerSample);
        wav.Write(BytesPerSample);
        wav.Write((short)(8 * BytesPerSample));
        wav.Write("data"u8);
        wav.Write(dataBytes);
    }
}
