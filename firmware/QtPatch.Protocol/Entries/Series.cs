namespace QtPatch.Protocol;

/// <summary>The three numbered series of entries, in the order in which a full backlog gives them up.</summary>
public enum Series
{
    Beats = 0,
    Windows = 1,

    /// <summary>Alerts starting and ending, symptoms and notices.</summary>
    Events = 2,
}
