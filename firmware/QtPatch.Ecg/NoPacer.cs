namespace QtPatch.Ecg;

/// <summary>For samples that can wait, such as those of a file.</summary>
internal sealed class NoPacer : IPacer
{
    public void Pace()
    {
    }
}
