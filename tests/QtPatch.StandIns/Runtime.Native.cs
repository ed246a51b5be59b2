using QtPatch.StandIns;

namespace nanoFramework.Runtime.Native;

public enum RebootOption { NormalReboot = 0 }

public class Power
{
    public static void RebootDevice(RebootOption rebootOption = RebootOption.NormalReboot) =>
        FakeEsp32.Current.Reboot();
}

public static class GC
{
    public static uint Run(bool compactHeap)
    {
        FakeEsp32.Current.Collections++;
        return FakeEsp32.Current.FreeHeapBytes;
    }
}
