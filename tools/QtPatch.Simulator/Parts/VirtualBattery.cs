using QtPatch.Hal;

namespace QtPatch.Simulator;

public sealed class VirtualBattery : IBattery
{
    public int Millivolts { get; set; } = 4100;

    int IBattery.ReadMillivolts() => Millivolts;
}
