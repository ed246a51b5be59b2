namespace QtPatch.Report;

internal enum Concern
{
    None,

    /// <summary>Nothing was found, but too little is known to reassure.</summary>
    Unclear,
    Caution,
    Danger,
}

internal sealed record Finding(Concern Concern, string Text);
