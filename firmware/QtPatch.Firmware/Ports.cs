using QtPatch.Hal;

namespace QtPatch.Firmware;

/// <summary>All that the firmware knows of its board.</summary>
public sealed class Ports
{
    public Ports(IFrontEnd frontEnd, IClock clock, IRadio radio, IStorage storage, IBattery battery, ISystem system)
    {
        FrontEnd = frontEnd;
        Clock = clock;
        Radio = radio;
        Storage = storage;
        Battery = battery;
        System = system;
    }

    public IFrontEnd FrontEnd { get; }

    public IClock Clock { get; }

    public IRadio Radio { get; }

    public IStorage Storage { get; }

    public IBattery Battery { get; }

    public ISystem System { get; }

    /// <summary>Without it the patch has no keyed link, and phones pair with the passkey.</summary>
    public ICrypto? Crypto { get; set; }

    /// <summary>Without it, only a phone can warn the wearer.</summary>
    public IBuzzer? Buzzer { get; set; }

    public IButton? Button { get; set; }

    public IWatchdog? Watchdog { get; set; }
}
