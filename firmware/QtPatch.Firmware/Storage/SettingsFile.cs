using System;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>The settings in force, and their file.</summary>
internal sealed class SettingsFile
{
    private const int ErasingAt = Flash.PayloadAt + SettingsCodec.Size;

    public readonly PatchSettings Current = new();

    /// <summary>The same, encoded.</summary>
    public readonly byte[] Values;

    private readonly Flash _flash;
    private readonly IFrontEnd _frontEnd;
    private readonly BlockLog _log;

    public SettingsFile(Flash flash, IFrontEnd frontEnd, PatchSettings initial)
    {
        _flash = flash;
        _frontEnd = frontEnd;
        _log = new BlockLog(flash, "settings", SettingsCodec.Size + 1, 1);
        Values = SettingsCodec.Encode(initial);
        if (!SettingRules.AreValid(Values) || !IsSupported(Values))
        {
            throw new ArgumentException("A setting is outside the range that the patch accepts.");
        }

        if (_log.ReadLatest())
        {
            Load();
        }

        SettingsCodec.Decode(Values, Current);
    }

    /// <summary>An erase has begun and not finished.</summary>
    public bool IsErasing { get; private set; }

    public bool IsSupported(byte[] values) => _frontEnd.Supports(
        SettingsCodec.Get(values, SettingKey.LeadCount),
        SettingsCodec.Get(values, SettingKey.SamplePeriodNs) * SettingsCodec.PeriodStepNs);

    public bool Save(byte[] values) => Save(values, IsErasing);

    public void Adopt(byte[] values)
    {
        Array.Copy(values, Values, SettingsCodec.Size);
        SettingsCodec.Decode(Values, Current);
    }

    public bool MarkErasing(bool isErasing)
    {
        bool isSaved = Save(Values, isErasing);
        IsErasing = isSaved ? isErasing : IsErasing;
        return isSaved;
    }

    private bool Save(byte[] values, bool isErasing)
    {
        Array.Copy(values, 0, _log.Block, Flash.PayloadAt, SettingsCodec.Size);
        _log.Block[ErasingAt] = (byte)(isErasing ? 1 : 0);
        return _log.Append();
    }

    private void Load()
    {
        byte[] stored = new byte[SettingsCodec.Size];
        Array.Copy(_log.Block, Flash.PayloadAt, stored, 0, stored.Length);
        IsErasing = _log.Block[ErasingAt] != 0;
        if (SettingRules.AreValid(stored) && IsSupported(stored))
        {
            Array.Copy(stored, Values, stored.Length);
        }
        else
        {
            // The checksum holds, so these are choices that this firmware does not have.
            _flash.Report(StorageFaults.NewerVersion, "settings");
        }
    }
}
