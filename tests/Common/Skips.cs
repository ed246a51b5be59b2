namespace QtPatch.Tests;

internal static class Skips
{
    /// <summary>Plain `dotnet test` prints only a skipped test's name, so the reason goes there too.</summary>
    /// <param name="reason">Null if the test can run.</param>
    public static void SkipFor(this FactAttribute test, string? reason, string name) =>
        (test.Skip, test.DisplayName) = (reason, reason is null ? null : $"{name}: {reason}");
}
