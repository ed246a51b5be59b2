using System.Device.Adc;

namespace QtPatch.Hal.Esp32;

/// <summary>The cell, read through a divider. The ADC is not calibrated, so the board states its scale.</summary>
public sealed class Esp32Battery : IBattery
{
    private const int FullScaleCounts = 4095;

    private readonly AdcChannel _channel;
    private readonly int _fullScaleMillivolts;

    /// <param name="fullScaleMillivolts">The voltage of a cell that would read 4,095.</param>
    public Esp32Battery(int adcChannel, int fullScaleMillivolts)
    {
        _channel = new AdcController().OpenChannel(adcChannel);
        _fullScaleMillivolts = fullScaleMillivolts;
    }

    public int ReadMillivolts() => _channel.ReadValue() * _fullScaleMillivolts / FullScaleCounts;
}
