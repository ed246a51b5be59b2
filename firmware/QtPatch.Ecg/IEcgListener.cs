namespace QtPatch.Ecg;

/// <summary>
/// Receives the chain's results, each kind in order of time. The objects are used again: they hold only until the next
/// <see cref="EcgChain.Work"/>.
/// </summary>
public interface IEcgListener
{
    /// <summary>Comes about one beat late, because the next beat sets this one's baseline.</summary>
    void OnBeat(Beat beat);

    void OnWindow(QtWindow window);

    /// <summary>A QT alert follows the window that decided it. A rhythm alert comes at once.</summary>
    void OnAlert(AlertChange change);
}
