namespace QtPatch.Firmware;

/// <summary>Counts the restarts since the patch last ran steadily. Nothing in memory could.</summary>
internal sealed class RestartFile
{
    /// <summary>The count stops here, so that a patch which keeps restarting does not wear the flash out.</summary>
    private const int TooMany = 3;

    private readonly BlockLog _log;
    private int _count;

    public RestartFile(Flash flash)
    {
        _log = new BlockLog(flash, "restarts", 1, 1);
        _count = _log.ReadLatest() ? _log.Block[Flash.PayloadAt] : 0;
    }

    public bool HasTooMany => _count >= TooMany;

    public void Add() => Save(HasTooMany ? _count : _count + 1);

    public void Clear() => Save(0);

    private void Save(int count)
    {
        if (count != _count)
        {
            _count = count;
            _log.Block[Flash.PayloadAt] = (byte)count;
            _log.Append();
        }
    }
}
