using QtPatch.Protocol;

namespace QtPatch.Client;

// Each command throws PatchException if the patch refuses it, TimeoutException if no answer comes within ten seconds,
// and IOException if there is no connection.
public sealed partial class PatchClient
{
    /// <summary>A setting that the patch's firmware does not have keeps its default.</summary>
    public async Task<PatchSettings> ReadSettingsAsync()
    {
        var settings = new PatchSettings();
        byte[] values = SettingsCodec.Encode(settings);
        await MergePatchSettingsAsync(values);
        SettingsCodec.Decode(values, settings);
        return settings;
    }

    /// <summary>
    /// The patch keeps them in flash. It takes them five at a time, so if this fails part way, read them back.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A setting is not valid, or is changed from its default and unknown to the patch. Nothing has been written.
    /// </exception>
    public async Task WriteSettingsAsync(PatchSettings settings)
    {
        byte[] values = SettingsCodec.Encode(settings);
        Validate(values);
        SettingKey[] known = await ReadKnownKeysAsync();
        byte[] defaults = SettingsCodec.Encode(new PatchSettings());
        foreach (SettingKey key in Enum.GetValues<SettingKey>().Except(known))
        {
            if (SettingsCodec.Get(values, key) != SettingsCodec.Get(defaults, key))
            {
                throw new ArgumentException($"The patch's firmware is too old for the setting {key}.");
            }
        }

        foreach (IEnumerable<SettingKey> keys in known.GroupBy(key => (int)key / Command.MaxSettings))
        {
            await SendAsync(
                Opcode.WriteSettings,
                [.. keys.SelectMany(key => Encode16(SettingsCodec.Get(values, key)).Prepend((byte)key))]);
        }
    }

    /// <summary>Sets the QTc from which a rise is counted, for example from an ECG taken before the drug.</summary>
    public Task SetBaselineAsync(int qtcMs)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(qtcMs, Command.MinBaselineQtcMs);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(qtcMs, Command.MaxBaselineQtcMs);
        return SendAsync(Opcode.SetBaseline, Encode16(qtcMs));
    }

    /// <summary>Forgets the baseline, and learns it from the next good minutes.</summary>
    public Task RelearnBaselineAsync() => SendAsync(Opcode.SetBaseline, Encode16(Command.RelearnBaseline));

    /// <summary>The symptom comes back in a batch, like every other entry.</summary>
    public Task MarkSymptomAsync(Symptom symptom) => SendAsync(Opcode.MarkSymptom, [checked((byte)symptom)]);

    /// <summary>Quiets the patch's buzzer, as its button does. The alerts stay active.</summary>
    public Task QuietAsync() => SendAsync(Opcode.Quiet, []);

    /// <summary>Streams one lead, counted from 0, until it is stopped or the connection ends.</summary>
    public Task StartWaveformAsync(int lead = 0) => SendAsync(Opcode.SetWaveform, [checked((byte)lead)]);

    public Task StopWaveformAsync() => SendAsync(Opcode.SetWaveform, [Command.WaveformOff]);

    /// <summary>
    /// Prepares the patch for another wearer: deletes its backlog, trend, baseline and alerts, active ones included,
    /// and begins a new recording. Entries not yet stored are dropped. Settings, key, passkey and bonds stay.
    /// </summary>
    public async Task EraseAsync()
    {
        await SendAsync(Opcode.Erase, Encode32((int)(Status?.RecordingId ?? 0)));
        _queue.Post(_keeper.Discard);
    }

    /// <summary>
    /// Deletes every bond, this phone's too: after this connection each phone needs the passkey again.
    /// </summary>
    public Task ForgetPhonesAsync() => SendAsync(Opcode.ForgetPhones, []);

    private static byte[] Encode16(int value) => [(byte)value, (byte)(value >> 8)];

    private static byte[] Encode32(int value) => [.. Encode16(value), .. Encode16(value >> 16)];

    private static void Validate(byte[] values)
    {
        foreach (SettingKey key in Enum.GetValues<SettingKey>())
        {
            if (!SettingRules.IsInRange(key, SettingsCodec.Get(values, key)))
            {
                int scale = key == SettingKey.SamplePeriodNs ? SettingsCodec.PeriodStepNs : 1;
                throw new ArgumentException(
                    $"{key} must be from {SettingRules.Min(key) * scale} to {SettingRules.Max(key) * scale}.");
            }
        }

        if (!SettingRules.AreConsistent(values))
        {
            throw new ArgumentException(
                "No borderline limit may exceed its prolonged limit, and the hysteresis must be less than the rise.");
        }
    }

    private async Task MergePatchSettingsAsync(byte[] values)
    {
        byte[] table = await SendAsync(Opcode.ReadSettings, [], SettingsCodec.OldestSize);
        SettingsCodec.Merge(table, 0, table.Length, values);
    }

    private async Task<SettingKey[]> ReadKnownKeysAsync()
    {
        byte[] values = new byte[SettingsCodec.Size];
        SettingsCodec.Clear(values, 0, values.Length);
        await MergePatchSettingsAsync(values);
        return [.. Enum.GetValues<SettingKey>().Where(key => SettingsCodec.Get(values, key) != SettingsCodec.Missing)];
    }

    private Task<byte[]> SendAsync(Opcode opcode, byte[] arguments, int resultBytes = 0)
    {
        var answer = new TaskCompletionSource<byte[]>();
        var request = new Request(
            opcode,
            () => arguments,
            resultBytes,
            (result, _) => _queue.Post(() => answer.SetResult(result)),
            failure => _queue.Post(() => answer.SetException(failure)));
        _queue.Post(() =>
        {
            if (IsConnected)
            {
                _connection!.Commands.Send(request);
            }
            else
            {
                request.Failed(new IOException("The patch is not connected."));
            }
        });
        return answer.Task;
    }
}
