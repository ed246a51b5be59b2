using QtPatch.Hal;

namespace QtPatch.CostMeter.Samples;

/// <summary>A small program with known work, allocations and size.</summary>
public sealed class Gatherer
{
    private readonly short[] _samples = new short[100];
    private readonly IBattery _battery;
    private int[]? _scratch;

    public Gatherer(IBattery battery) => _battery = battery;

    public int Sum(int count)
    {
        var sum = 0;
        for (var i = 0; i < count; i++)
        {
            sum += _samples[i % 100];
        }

        return sum;
    }

    public int ReadBattery() => _battery.ReadMillivolts();

    public int Allocate(int length) => (_scratch = new int[length]).Length;

    public string Describe() => "Samples: " + _samples.Length;
}
