namespace nanoFramework.Device.Bluetooth.Security;

public static class DeviceBonding
{
    public static void DeleteAllBonds() => BluetoothLEServer.Instance.HasBond = false;
}
