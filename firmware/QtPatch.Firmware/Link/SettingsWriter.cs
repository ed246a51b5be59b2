using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Changes settings, all or none. The baseline and the active alerts outlast any change.</summary>
internal sealed class SettingsWriter
{
    private const int SlowestPeriodSteps = EcgSettings.LongestSamplePeriodNs / SettingsCodec.PeriodStepNs;

    private readonly byte[] _values = new byte[SettingsCodec.Size];
    private readonly SettingsFile _file;
    private readonly StatusRecord _status;
    private readonly BaselineChanges _baseline;
    private readonly Sampler _sampler;
    private readonly IPacer _pacer;

    public SettingsWriter(
        SettingsFile file, StatusRecord status, BaselineChanges baseline, Sampler sampler, IPacer pacer)
    {
        _file = file;
        _status = status;
        _baseline = baseline;
        _sampler = sampler;
        _pacer = pacer;
    }

    /// <summary>Returns how many bytes it has copied.</summary>
    public int Read(byte[] result, int at)
    {
        Array.Copy(_file.Values, 0, result, at, SettingsCodec.Size);
        return SettingsCodec.Size;
    }

    public CommandError Write(byte[] command, int length)
    {
        Array.Copy(_file.Values, _values, SettingsCodec.Size);
        bool hasChange = false;
        bool needsNewChain = false;
        for (int at = Command.ArgumentsAt; at < length; at += Command.SettingBytes)
        {
            _pacer.Pace();
            var key = (SettingKey)command[at];
            int value = Bytes.Get16(command, at + 1);
            if (!SettingRules.IsInRange(key, value))
            {
                return CommandError.InvalidValue;
            }

            if (value != SettingsCodec.Get(_values, key))
            {
                SettingsCodec.Set(_values, key, value);
                hasChange = true;
                needsNewChain |= NeedsNewChain(key);
            }
        }

        return hasChange ? Commit(needsNewChain) : CommandError.None;
    }

    /// <summary>For a board that cannot hold a faster rate. It holds even if the flash cannot be written.</summary>
    public void FallBackToSlowestRate()
    {
        if (SettingsCodec.Get(_file.Values, SettingKey.SamplePeriodNs) == SlowestPeriodSteps)
        {
            return;
        }

        Array.Copy(_file.Values, _values, SettingsCodec.Size);
        SettingsCodec.Set(_values, SettingKey.SamplePeriodNs, SlowestPeriodSteps);
        if (_file.IsSupported(_values))
        {
            _file.Save(_values);
            Apply(needsNewChain: true);
            _status.HasLoweredRate = true;
        }
    }

    private static bool NeedsNewChain(SettingKey key) =>
        key is SettingKey.LeadCount or SettingKey.SamplePeriodNs or SettingKey.Mains or SettingKey.TEndMethod;

    private CommandError Commit(bool needsNewChain)
    {
        _pacer.Pace();
        if (!SettingRules.AreConsistent(_values) || !_file.IsSupported(_values))
        {
            return CommandError.InvalidValue;
        }

        if (!_file.Save(_values))
        {
            return CommandError.StorageFailed;
        }

        Apply(needsNewChain);
        _status.HasLoweredRate &= !needsNewChain;
        return CommandError.None;
    }

    private void Apply(bool needsNewChain)
    {
        if (needsNewChain)
        {
            _sampler.Stop();
            _file.Adopt(_values);
            _sampler.ReplaceChain();
            _sampler.Start();
        }
        else
        {
            _file.Adopt(_values);
        }

        _baseline.Save();
    }
}
