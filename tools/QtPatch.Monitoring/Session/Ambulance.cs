namespace QtPatch.Monitoring;

/// <summary>The number that people know for an ambulance, for a wearer who has not entered one.</summary>
internal static class Ambulance
{
    /// <summary>
    /// The time zone tells where a phone is, which its language does not. Mobile phones treat both 112 and 911 as
    /// emergency calls, so those two serve where a place is not listed.
    /// </summary>
    public static string NumberIn(string timeZone) => timeZone.Split('/') switch
    {
        ["Europe", "London"] or ["Asia", "Hong_Kong"] => "999",
        ["Asia", "Tokyo" or "Seoul" or "Taipei"] => "119",
        ["Asia", "Shanghai"] => "120",
        ["Asia", "Singapore"] => "995",
        ["Australia", ..] => "000",
        ["Pacific", "Auckland"] => "111",
        ["America", "Sao_Paulo"] => "192",
        ["America", ..] or ["Pacific", "Honolulu"] => "911",
        _ => "112",
    };
}
