using System;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Applies a command's settings, all or none. The baseline and the active alerts outlast any change.</summary>
internal sealed class SettingsWriter
{
    private readonly byte[] _values = new byte[SettingsCodec.Size];
    private readonly Recording _recording;
    private readonly Sampler _sampler;

    public SettingsWriter(Recording recording, Sampler sampler)
    {
        _recording = recording;
        _sampler = sampler;
    }

    public CommandError Write(byte[] command, int length)
    {
        SettingsFile settings = _recording.Settings;
        int changedKeys = 0;
        Array.Copy(settings.Values, _values, SettingsCodec.Size);
        for (int at = Command.ArgumentsAt; at < length; at += Command.SettingBytes)
        {
            var key = (SettingKey)command[at];
            int value = Bytes.Get16(command, at + 1);
            if ((int)key < SettingsCodec.Count && value == SettingsCodec.Get(_values, key))
            {
                continue;
            }

            if (!SettingRules.IsInRange(key, value))
            {
                return CommandError.InvalidValue;
            }

            SettingsCodec.Set(_values, key, value);
            changedKeys |= 1 << (int)key;
        }

        const int ChainKeys = (1 << ((int)SettingKey.TEndMethod + 1)) - 1;
        return changedKeys == 0 ? CommandError.None
            : !SettingRules.AreConsistent(_values) || !settings.IsSupported(_values) ? CommandError.InvalidValue
            : Apply(needsNewChain: (changedKeys & ChainKeys) != 0) ? CommandError.None
            : CommandError.StorageFailed;
    }

    private bool Apply(bool needsNewChain)
    {
        if (needsNewChain)
        {
            _sampler.Stop();
        }

        bool isApplied = _recording.Settings.Change(_values);
        _recording.FollowMonitor();
        if (needsNewChain)
        {
            _sampler.ReplaceChain();
            _sampler.Start();
        }

        return isApplied;
    }
}
