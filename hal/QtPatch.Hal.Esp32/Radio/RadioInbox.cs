namespace QtPatch.Hal.Esp32;

/// <summary>
/// Carries events from the stack's thread to the loop. Each side moves only its own index, and moves it last, so no
/// lock is needed.
/// </summary>
internal sealed class RadioInbox
{
    private const int Capacity = 16;

    // Commands leave half of the room to the rest, and all leave one place for the end of the connection.
    private const int CommandLimit = Capacity / 2;
    private const int EventLimit = Capacity - 1;

    private readonly RadioEvent[] _events = new RadioEvent[Capacity];
    private readonly byte[]?[] _commands = new byte[Capacity][];
    private int _posted;
    private int _taken;

    /// <summary>What came with the event last taken, if that was a command.</summary>
    public byte[]? Command { get; private set; }

    /// <summary>False if there is no room. When even a disconnection finds none, the last event was one too.</summary>
    public bool Post(RadioEvent radioEvent, byte[]? command = null)
    {
        var limit = radioEvent switch
        {
            RadioEvent.Command or RadioEvent.KeyedCommand => CommandLimit,
            RadioEvent.Disconnected => Capacity,
            _ => EventLimit,
        };
        if (_posted - _taken >= limit)
        {
            return false;
        }

        var place = _posted & (Capacity - 1);
        _events[place] = radioEvent;
        _commands[place] = command;
        _posted++;
        return true;
    }

    public RadioEvent Take()
    {
        if (_taken == _posted)
        {
            return RadioEvent.None;
        }

        var place = _taken & (Capacity - 1);
        var radioEvent = _events[place];
        Command = _commands[place];
        _taken++;
        return radioEvent;
    }

    public void Clear() => _taken = _posted;
}
