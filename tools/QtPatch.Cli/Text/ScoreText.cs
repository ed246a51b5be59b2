using System.Text.Json;
using System.Text.Json.Nodes;
using QtPatch.Analysis;
using QtPatch.Results;

namespace QtPatch.Cli;

/// <summary>Prints a score's figures to two decimals, as lines or as JSON, with the same names either way.</summary>
internal sealed class ScoreText(Terminal terminal, bool asJson, bool withRecords)
{
    public void Print(QtScore score) => Print(score, score.PerRecord, record =>
        $"{record.Name,-10} expert {record.ExpertQtMs,4:F0}  error {record.ErrorMs,5:+0;-0;0}  "
        + $"beats {record.MeasuredBeats}/{record.MarkedBeats}");

    public void Print(QrsScore score) => Print(score, score.PerRecord, record =>
        $"{record.Name,-10} beats {record.Beats}  missed {record.Missed}  false {record.False}");

    public void Print(ReferenceScore score) => Print(score, score.PerRecord, record =>
        $"{record.Name,-10} reference {record.ReferenceQtMs,4:F0}  error {record.ErrorMs,5:+0;-0;0} ms  "
        + $"{record.ErrorPercent,5:+0.0;-0.0;0.0} %");

    private static JsonObject Rounded<T>(T figures) => new(JsonNode.Parse(Json.Line(figures))!.AsObject().Select(
        figure => KeyValuePair.Create(
            figure.Key,
            figure.Value?.GetValueKind() == JsonValueKind.Number
                ? Math.Round((double)figure.Value, 2)
                : figure.Value?.DeepClone())));

    private void Print<TScore, TRecord>(TScore score, IEnumerable<TRecord> records, Func<TRecord, string> lineOf)
    {
        JsonObject figures = Rounded(score);
        if (asJson)
        {
            if (withRecords)
            {
                figures["per_record"] = new JsonArray([.. records.Select(Rounded)]);
            }

            terminal.PrintJson(figures);
            return;
        }

        IEnumerable<string> lines = figures.Select(figure => $"{figure.Key,-18} {figure.Value ?? "-"}");
        foreach (string line in withRecords ? records.Select(lineOf).Concat(lines) : lines)
        {
            terminal.Print(line);
        }
    }
}
