namespace QtPatch.Hal;

/// <summary>One lithium-polymer cell.</summary>
public interface IBattery
{
    /// <summary>The cell's voltage; 0 on a board that cannot measure it.</summary>
    int ReadMillivolts();
}
