using QtPatch.StandIns;

namespace System.Device.Adc;

public class AdcController
{
    public virtual AdcChannel OpenChannel(int channelNumber) => new();
}

public class AdcChannel
{
    internal AdcChannel()
    {
    }

    public virtual int ReadValue() => FakeEsp32.Current.AdcCounts;
}
