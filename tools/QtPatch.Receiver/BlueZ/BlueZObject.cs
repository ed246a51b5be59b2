using Tmds.DBus;

namespace QtPatch.Receiver;

/// <summary>One interface of one of BlueZ's objects, with its properties as they were when it was listed.</summary>
internal sealed record BlueZObject(ObjectPath Path, IDictionary<string, object> Properties)
{
    public const string Adapter = "org.bluez.Adapter1";
    public const string Device = "org.bluez.Device1";
    public const string Characteristic = "org.bluez.GattCharacteristic1";

    public bool Is(string property) => Properties.TryGetValue(property, out object? value) && value is true;

    /// <summary>Whether a property is this text, or a list that holds it, in any letter case.</summary>
    public bool Has(string property, string text) => Properties.TryGetValue(property, out object? value)
        && (value as string[] ?? [$"{value}"]).Contains(text, StringComparer.OrdinalIgnoreCase);

    public bool IsUnder(ObjectPath parent) => Path.ToString().StartsWith($"{parent}/", StringComparison.Ordinal);
}
