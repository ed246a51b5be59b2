namespace QtPatch.Hal;

/// <summary>
/// A BLE peripheral with one connection. It reports what happens and sends what it is given: the stack lets anyone
/// subscribe, so deciding who may hear and command is the caller's job. No call waits for the phone.
/// </summary>
public interface IRadio
{
    /// <summary>The most that one notification holds on this connection: 20 to 253 bytes.</summary>
    int PayloadBytes { get; }

    /// <summary>Offers the services and advertises, with pairing allowed. May follow <see cref="Stop"/>.</summary>
    void Start(RadioProfile profile);

    /// <summary>
    /// Powers the radio down. Any connection ends, events that were waiting are discarded, and bonds may be lost.
    /// </summary>
    void Stop();

    /// <summary>
    /// The oldest event not yet taken. A radio that runs out of room may refuse commands, but never hides the end of
    /// a connection.
    /// </summary>
    RadioEvent Poll();

    /// <summary>
    /// Copies the write that <see cref="Poll"/> has just announced, as far as it fits, and returns its full length.
    /// </summary>
    int ReadCommand(byte[] buffer);

    /// <summary>
    /// Queues a notification; false if the stack has no buffer for it now. True does not mean that it will arrive, or
    /// that anyone has subscribed.
    /// </summary>
    bool Notify(RadioChannel channel, byte[] data, int length);

    /// <summary>Sets what an authenticated phone reads as the battery level.</summary>
    void SetBatteryPercent(int percent);

    /// <summary>While false, new pairings fail whatever passkey is typed. A bond still works.</summary>
    void AllowPairing(bool allowed);

    /// <summary>Deletes every bond.</summary>
    void ForgetPhones();
}
