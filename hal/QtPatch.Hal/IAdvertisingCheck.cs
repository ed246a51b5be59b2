namespace QtPatch.Hal;

/// <summary>
/// For an <see cref="IRadio"/> that can stop advertising and not say so, as when a connection fails during set-up.
/// </summary>
public interface IAdvertisingCheck
{
    /// <summary>
    /// False unless the radio was still advertising; the caller must then stop and start it at once. Ask seldom, and
    /// only while no connection is known.
    /// </summary>
    bool CheckAdvertising();
}
