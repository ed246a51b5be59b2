using System;
using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>The settings in force, and their file.</summary>
internal sealed class SettingsFile
{
    // Fixed by the format, with room for the keys of later firmware. A byte that marks an erase follows the table.
    private const int TableBytes = 2 * 48;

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
        _log = new BlockLog(flash, "settings2", TableBytes + 1, 1);
        Values = SettingsCodec.Encode(initial);
        if (!SettingRules.AreValid(Values) || !IsSupported(Values))
        {
            throw new ArgumentException("A setting is outside the range that the patch accepts.");
        }

        if (!TryLoad(_log, TableBytes))
        {
            // Firmware 0.1.0's file is only ever read, so a power cut during the upgrade cannot lose it.
            TryLoad(new BlockLog(flash, "settings", SettingsCodec.OldestSize + 1, 1), SettingsCodec.OldestSize);
        }

        SettingsCodec.Clear(_log.Block, Flash.PayloadAt, TableBytes);
        SettingsCodec.Decode(Values, Current);
    }

    /// <summary>An erase has begun and not finished.</summary>
    public bool IsErasing { get; private set; }

    public bool IsSupported(byte[] values)
    {
        bool needsFifo = SettingsCodec.Get(values, SettingKey.Mode) == (int)PatchMode.Saver;
        return (!needsFifo || _frontEnd is IFifoFrontEnd) && _frontEnd.Supports(
            SettingsCodec.Get(values, SettingKey.LeadCount),
            SettingsCodec.Get(values, SettingKey.SamplePeriodNs) * SettingsCodec.PeriodStepNs);
    }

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
        _log.Block[Flash.PayloadAt + TableBytes] = (byte)(isErasing ? 1 : 0);
        return _log.Append();
    }

    private bool TryLoad(BlockLog log, int tableBytes)
    {
        if (!log.ReadLatest())
        {
            return false;
        }

        byte[] stored = new byte[SettingsCodec.Size];
        Array.Copy(Values, stored, stored.Length);
        SettingsCodec.Merge(log.Block, Flash.PayloadAt, tableBytes, stored);
        IsErasing = log.Block[Flash.PayloadAt + tableBytes] != 0;
        if (SettingRules.AreValid(stored) && IsSupported(stored))
        {
            Array.Copy(stored, Values, stored.Length);
        }
        else
        {
            // The checksum holds, so these are choices that this firmware does not have.
            _flash.Report(StorageFaults.NewerVersion, "settings");
        }

        return true;
    }
}
