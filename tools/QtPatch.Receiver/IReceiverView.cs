namespace QtPatch.Receiver;

/// <summary>A terminal, or a service's log. Any thread may use it.</summary>
internal interface IReceiverView
{
    /// <summary>Somebody has asked for quiet.</summary>
    bool TakeAcknowledgement();

    /// <summary>A line for something that has happened.</summary>
    void Log(string line);

    /// <summary>A line for something that somebody should mend.</summary>
    void Complain(string line);

    /// <summary>How things stand now, in place of the last such line. A log has no use for it.</summary>
    void Show(string line, bool isAlarming);

    void Ring();
}
