using System;
using System.Text;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using static nanoFramework.Device.Bluetooth.GenericAttributeProfile.GattCharacteristicProperties;
using static nanoFramework.Device.Bluetooth.GenericAttributeProfile.GattProtectionLevel;

namespace QtPatch.Hal.Esp32;

/// <summary>
/// The services and their characteristics. Make it once: the stack numbers characteristics with a counter that it
/// never resets, and its events carry only the low byte.
/// </summary>
internal sealed class GattTable
{
    private const GattProtectionLevel Paired = EncryptionAndAuthenticationRequired;
    private const byte SensorOnChest = 1;

    public GattTable(RadioProfile profile)
    {
        Patch = GattServiceProvider.Create(new Guid(profile.ServiceUuid)).ServiceProvider;

        // First, because the stack searches its list of characteristics on each write.
        Commands = Add(Patch, new Guid(profile.CommandsUuid), Write, Paired);
        Records = Add(Patch, new Guid(profile.RecordsUuid), Notify, Paired);
        Add(Patch, new Guid(profile.VersionUuid), Read, Paired, new[] { profile.Version });
        if (profile.KeyedCommandsUuid.Length > 0)
        {
            KeyedRecords = Add(Patch, new Guid(profile.KeyedRecordsUuid), Notify, Plain);
            KeyedCommands = Add(Patch, new Guid(profile.KeyedCommandsUuid), Write, Plain);
        }

        var heart = GattServiceProvider.Create(Standard(0x180D)).ServiceProvider;
        HeartRate = Add(heart, Standard(0x2A37), Notify, Paired);
        Add(heart, Standard(0x2A38), Read, Plain, new[] { SensorOnChest });

        var battery = GattServiceProvider.Create(Standard(0x180F)).ServiceProvider;
        BatteryLevel = Add(battery, Standard(0x2A19), Read | Notify, Paired);

        // This replaces the stack's own Device Information. As the first service it would recurse without end.
        var information = GattServiceProvider.Create(Standard(0x180A)).ServiceProvider;
        Add(information, Standard(0x2A24), Read, Plain, Encoding.UTF8.GetBytes(profile.Name));
        Add(information, Standard(0x2A26), Read, Plain, Encoding.UTF8.GetBytes(profile.FirmwareVersion));
    }

    /// <summary>Advertising this one service registers them all.</summary>
    public GattServiceProvider Patch { get; }

    public GattLocalCharacteristic Records { get; }

    public GattLocalCharacteristic Commands { get; }

    public GattLocalCharacteristic? KeyedRecords { get; }

    public GattLocalCharacteristic? KeyedCommands { get; }

    public GattLocalCharacteristic HeartRate { get; }

    public GattLocalCharacteristic BatteryLevel { get; }

    private static Guid Standard(ushort number) => Utilities.CreateUuidFromShortCode(number);

    private static GattLocalCharacteristic Add(
        GattServiceProvider provider,
        Guid uuid,
        GattCharacteristicProperties properties,
        GattProtectionLevel protection,
        byte[]? constant = null)
    {
        var parameters = new GattLocalCharacteristicParameters
        {
            CharacteristicProperties = properties,
            ReadProtectionLevel = protection,
            WriteProtectionLevel = protection,
            StaticValue = constant is null ? null : new Buffer(constant),
        };
        return provider.Service.CreateCharacteristic(uuid, parameters).Characteristic;
    }
}
