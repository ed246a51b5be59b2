namespace QtPatch.Boards;

/// <summary>How a board is wired. Pins are GPIO numbers.</summary>
public sealed class Board
{
    public FrontEndChip Chip { get; set; }

    public int ClockPin { get; set; }

    public int MosiPin { get; set; }

    public int MisoPin { get; set; }

    public int ChipSelectPin { get; set; }

    /// <summary>For an ADS1293 only.</summary>
    public int DataReadyPin { get; set; }

    /// <summary>High while the buzzer or the vibration motor runs.</summary>
    public int BuzzerPin { get; set; }

    /// <summary>A button to ground. The pin's own pull-up is used.</summary>
    public int ButtonPin { get; set; }

    /// <summary>The channel of ADC1 that sees half of the cell's voltage.</summary>
    public int BatteryChannel { get; set; }

    /// <summary>The cell voltage that would read as full scale. It differs from chip to chip.</summary>
    public int BatteryFullScaleMillivolts { get; set; }
}
