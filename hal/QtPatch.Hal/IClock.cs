namespace QtPatch.Hal;

/// <summary>The processor's microsecond clock. It starts anywhere and never goes back.</summary>
public interface IClock
{
    long NowUs { get; }

    /// <summary>Returns at that time, or at once if it has passed. For waits under the scheduler's tick.</summary>
    void WaitUntil(long timeUs);
}
