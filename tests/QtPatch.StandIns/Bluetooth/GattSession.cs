using System;

namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile;

public enum GattSessionStatus { Closed = 0, Active = 1 }

public class GattSession
{
    internal GattSession()
    {
    }

    public delegate void GattSessionStatusChangedEventHandler(object sender, GattSessionStatusChangedEventArgs args);

    public event GattSessionStatusChangedEventHandler SessionStatusChanged;

    public event EventHandler MaxPduSizeChanged;

    /// <summary>0 before an exchange, and stale after a disconnection.</summary>
    public ushort MaxMtuSize { get; private set; }

    internal void Change(GattSessionStatus status) =>
        SessionStatusChanged?.Invoke(this, new GattSessionStatusChangedEventArgs { Status = status });

    internal void ChangeMtu(int mtu)
    {
        MaxMtuSize = (ushort)mtu;
        MaxPduSizeChanged?.Invoke(this, EventArgs.Empty);
    }
}

public class GattSessionStatusChangedEventArgs
{
    internal GattSessionStatusChangedEventArgs()
    {
    }

    public GattSessionStatus Status { get; internal set; }
}
