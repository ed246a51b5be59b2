using System;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Applies a command's settings, all or none. The baseline and the active alerts outlast any change.</summary>
internal sealed class SettingsWriter
{
    /// <summary>The keys that a chain reads only when it is made.</summary>
    private const int ChainKeys = (1 << ((int)SettingKey.TEndMethod + 1)) - 1;

    private readonly byte[] _values = new byte[SettingsCodec.Size];
    private readonly Recording _recording;
    private readonly Sampler _sampler;
    private int _at;
    private int _changedKeys;
    private bool _isInRange;

    public SettingsWriter(Recording recording, Sampler sampler)
    {
        _recording = recording;
        _sampler = sampler;
    }

    public void Begin()
    {
        Array.Copy(_recording.Settings.Values, _values, SettingsCodec.Size);
        _at = Command.ArgumentsAt;
        _changedKeys = 0;
        _isInRange = true;
    }

    /// <summary>Checks one setting, which is a slice's work. False if none was left.</summary>
    public bool TakeNext(byte[] command, int length)
    {
        if (_at >= length)
        {
            return false;
        }

        var key = (SettingKey)command[_at];
        int value = Bytes.Get16(command, _at + 1);
        _at += Command.SettingBytes;
        _isInRange &= SettingRules.IsInRange(key, value);
        if (_isInRange && value != SettingsCodec.Get(_values, key))
        {
            SettingsCodec.Set(_values, key, value);
            _changedKeys |= 1 << (int)key;
        }

        return true;
    }

    public CommandError Finish() =>
        !_isInRange ? CommandError.InvalidValue
        : _changedKeys == 0 ? CommandError.None
        : !SettingRules.AreConsistent(_values) || !_recording.Settings.IsSupported(_values) ? CommandError.InvalidValue
        : Apply(needsNewChain: (_changedKeys & ChainKeys) != 0) ? CommandError.None
        : CommandError.StorageFailed;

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
