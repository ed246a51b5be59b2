namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile;

public static class GattProtocolError
{
    public static byte InsufficientResources => 17;
}

public class GattReadRequestedEventArgs
{
    private readonly GattReadRequest _request = new();

    internal GattReadRequestedEventArgs()
    {
    }

    public GattReadRequest GetRequest() => _request;
}

public class GattReadRequest
{
    internal GattReadRequest()
    {
    }

    internal Buffer Answer { get; private set; }

    public void RespondWithValue(Buffer value) => Answer = value;
}

public class GattWriteRequestedEventArgs
{
    private readonly GattWriteRequest _request;

    internal GattWriteRequestedEventArgs(byte[] value) => _request = new GattWriteRequest { Value = new Buffer(value) };

    public GattWriteRequest GetRequest() => _request;
}

public class GattWriteRequest
{
    internal GattWriteRequest()
    {
    }

    public Buffer Value { get; internal set; }

    internal int Answers { get; private set; }

    internal byte ProtocolError { get; private set; }

    public void Respond() => Answers++;

    public void RespondWithProtocolError(byte protocolError)
    {
        ProtocolError = protocolError;
        Answers++;
    }
}
