namespace QtPatch.Monitoring;

/// <summary>How <see cref="Warnings"/> reach a person. None of these may block or throw.</summary>
internal interface IAlarm
{
    /// <summary>Something has begun that a person must know of. It may be long past, if the patch was away.</summary>
    void Raise(Warning warning);

    /// <summary>Something has ended. The entry is that of the end.</summary>
    void End(Warning warning);

    /// <summary>Comes with each change, and once a second. Null is silence.</summary>
    void SetSound(AlarmSound? sound);

    /// <summary>Somebody has seen all that was raised.</summary>
    void Withdraw();
}
