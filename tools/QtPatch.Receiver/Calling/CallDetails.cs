using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using QtPatch.Ecg;
using QtPatch.Monitoring;
using QtPatch.Results;

namespace QtPatch.Receiver;

/// <summary>
/// What the alert command is told. People's scripts read these names, so they are only ever added to.
/// </summary>
internal sealed class CallDetails
{
    private readonly JsonObject _json;

    public CallDetails(Warning warning)
    {
        DiaryEntry entry = warning.Entry;
        var time = DateTimeOffset.FromUnixTimeMilliseconds(entry.TimeMs);
        _json = new JsonObject
        {
            ["id"] = entry.Id,
            ["event"] = entry.IsEnd() ? "ended" : "started",
            ["alert"] = NameOf(entry),
            ["urgency"] = warning.IsEmergency ? "emergency" : warning.IsTechnical ? "technical" : "warning",
            ["active"] = !warning.HasEnded,
            ["time"] = time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            ["title"] = TitleOf(warning),
            ["message"] = MessageOf(warning),
            ["qtc_ms"] = entry.QtcMs,
            ["baseline_qtc_ms"] = entry.BaselineQtcMs,
            ["rate_bpm"] = entry.RateBpm,
            ["length_s"] = entry.LengthMs / 1000.0,
            ["reason"] = entry.Reason is QtStatus reason ? Labels.Of(reason) : null,
            ["battery_percent"] = entry.BatteryPercent,
        };
    }

    /// <summary>One line of JSON.</summary>
    public byte[] Input => Encoding.UTF8.GetBytes($"{_json.ToJsonString()}\n");

    /// <summary>The same under names like QTPATCH_QTC_MS. What is null is empty.</summary>
    public Dictionary<string, string> Variables =>
        _json.ToDictionary(detail => $"QTPATCH_{detail.Key.ToUpperInvariant()}", detail => $"{detail.Value}");

    public static string TitleOf(Warning warning) =>
        warning.Entry.IsEnd() ? $"Ended: {warning.Advice.Title}" : warning.Advice.Title;

    public static string MessageOf(Warning warning) =>
        warning.Entry.IsEnd() ? warning.Account : $"{warning.Account} {warning.Guidance}";

    private static string NameOf(DiaryEntry entry) => (entry.EndedKind() ?? entry.Kind) switch
    {
        DiaryKind.AlertStarted or DiaryKind.AlertEnded => Labels.Of(entry.Alert),
        DiaryKind.Notice => "stopped",
        DiaryKind kind => Labels.Of(kind),
    };
}
