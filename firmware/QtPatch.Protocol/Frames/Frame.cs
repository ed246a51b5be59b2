namespace QtPatch.Protocol;

/// <summary>
/// Records (type, length, body) form a stream of bytes that is cut into notifications. Each begins with the version, a
/// counter that shows a loss, and the number of bytes that continue a record, which shows where to pick up again.
/// </summary>
internal static class Frame
{
    public const int CounterAt = 1;
    public const int CarryAt = 2;
    public const int HeaderBytes = 3;
    public const int MaxBytes = 253;

    /// <summary>What an iPhone's usual MTU of 185 holds. A longer frame would cost memory and gain little.</summary>
    public const int MaxSentBytes = 182;

    public const int RecordHeaderBytes = 2;

    /// <summary>The longest body that this firmware sends: an alert waits behind one such record at most.</summary>
    public const int MaxSentBodyBytes = 122;
}
