using Microsoft.Data.Sqlite;
using QtPatch.Ecg;

namespace QtPatch.Receiver;

/// <summary>A table with a row for each result and a column for each of its fields. An absent one is null.</summary>
/// <param name="columns">One is named time_ms.</param>
internal sealed class ResultTable<T>(
    string table, params (string Name, Func<T, long> Get, Action<T, long> Set)[] columns)
    where T : new()
{
    /// <summary>Few enough to be garbage before the collector would move them to an older generation.</summary>
    private const int RowsInPiece = 100;

    public void Insert(SqliteConnection connection, T[] results)
    {
        if (results.Length == 0)
        {
            return;
        }

        using SqliteCommand insert = connection.CreateCommand();
        string names = string.Join(", ", columns.Select(column => column.Name));
        string values = string.Join(", ", columns.Select(column => $"nullif(${column.Name}, {Measure.Absent})"));
        insert.CommandText = $"INSERT INTO {table} ({names}) VALUES ({values})";
        SqliteParameter[] parameters =
            [.. columns.Select(column => insert.Parameters.Add($"${column.Name}", SqliteType.Integer))];
        foreach (T result in results)
        {
            for (int index = 0; index < columns.Length; index++)
            {
                parameters[index].Value = columns[index].Get(result);
            }

            insert.ExecuteNonQuery();
        }
    }

    /// <summary>In order of time, and in pieces.</summary>
    public IEnumerable<T[]> Select(SqliteConnection connection, long fromMs, long toMs) =>
        SelectEach(connection, fromMs, toMs).Chunk(RowsInPiece);

    private IEnumerable<T> SelectEach(SqliteConnection connection, long fromMs, long toMs)
    {
        using SqliteCommand select = connection.CreateCommand();
        string values = string.Join(", ", columns.Select(column => $"ifnull({column.Name}, {Measure.Absent})"));
        select.CommandText = $"SELECT {values} FROM {table} WHERE time_ms BETWEEN $from AND $to ORDER BY time_ms";
        select.Parameters.AddWithValue("$from", fromMs);
        select.Parameters.AddWithValue("$to", toMs);
        using SqliteDataReader rows = select.ExecuteReader();
        while (rows.Read())
        {
            var result = new T();
            for (int index = 0; index < columns.Length; index++)
            {
                columns[index].Set(result, rows.GetInt64(index));
            }

            yield return result;
        }
    }
}
