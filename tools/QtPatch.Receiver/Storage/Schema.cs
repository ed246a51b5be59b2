namespace QtPatch.Receiver;

/// <summary>The database's tables. docs/receiver.md describes them.</summary>
internal static class Schema
{
    /// <summary>"QtPa", by which the file is told from any other program's.</summary>
    public const int ApplicationId = 0x51745061;

    /// <summary>Step n takes a database from version n to n + 1. Add steps; never change one.</summary>
    public static IReadOnlyList<string> Upgrades { get; } =
    [
        """
        CREATE TABLE beats (
            time_ms INTEGER NOT NULL, status INTEGER NOT NULL, notes INTEGER NOT NULL,
            rr_ms INTEGER, qr_ms INTEGER, qrs_ms INTEGER, qt_peak_ms INTEGER, qt_ms INTEGER, qtc_ms INTEGER
        ) STRICT;
        CREATE INDEX beats_by_time ON beats (time_ms);
        CREATE TABLE windows (
            time_ms INTEGER NOT NULL, duration_ms INTEGER NOT NULL, status INTEGER NOT NULL, notes INTEGER NOT NULL,
            level INTEGER NOT NULL, alerts INTEGER NOT NULL, may_be_long INTEGER NOT NULL,
            beats INTEGER, averaged_beats INTEGER, rr_ms INTEGER, smoothed_rr_ms INTEGER, pr_ms INTEGER,
            qr_ms INTEGER, qrs_ms INTEGER, qt_peak_ms INTEGER, qt_ms INTEGER, qtc_ms INTEGER, qtc_at_least_ms INTEGER,
            qtc_estimate_ms INTEGER, qtc_low_ms INTEGER, qtc_high_ms INTEGER, adjusted_qtc_ms INTEGER,
            qtc_less_wide_qrs_ms INTEGER, qtc_rise_ms INTEGER, noise_uv INTEGER
        ) STRICT;
        CREATE INDEX windows_by_time ON windows (time_ms);
        CREATE TABLE diary (id TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT;
        CREATE TABLE signals (id TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT;
        CREATE TABLE state (id TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT;
        CREATE TABLE calls_made (id TEXT PRIMARY KEY) STRICT;
        """,
    ];
}
