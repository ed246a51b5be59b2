using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace QtPatch.Receiver;

/// <summary>
/// A connection to the receiver's SQLite file. Each failure is an <see cref="IOException"/> in plain words.
/// </summary>
internal sealed class DatabaseFile : IDisposable
{
    public const string Name = "history.sqlite";

    // SQLite's result codes.
    private const int Busy = 5;
    private const int Corrupt = 11;
    private const int Full = 13;
    private const int NotADatabase = 26;

    private readonly string _path;

    private DatabaseFile(string folder, SqliteOpenMode mode)
    {
        _path = Path.GetFullPath(Path.Combine(folder, Name));

        // Waiting for another program's lock would hold the alerts up.
        var options = new SqliteConnectionStringBuilder
        {
            DataSource = _path,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = 1,
        };
        Connection = new SqliteConnection(options.ConnectionString);
    }

    public SqliteConnection Connection { get; }

    /// <summary>Makes or upgrades the file. One that is damaged, newer or foreign is left as it is.</summary>
    public static DatabaseFile Open(string folder) => Open(folder, SqliteOpenMode.ReadWriteCreate, file =>
    {
        int version = file.Check();
        file.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 8000000");
        foreach (string upgrade in Schema.Upgrades.Skip(version))
        {
            using SqliteTransaction transaction = file.Connection.BeginTransaction();
            file.Execute(
                $"{upgrade} PRAGMA application_id = {Schema.ApplicationId}; PRAGMA user_version = {++version}");
            transaction.Commit();
        }
    });

    /// <summary>Sees the file as it is at its first read, while another connection goes on writing.</summary>
    public static DatabaseFile OpenSnapshot(string folder) =>
        Open(folder, SqliteOpenMode.ReadOnly, file => file.Execute("BEGIN"));

    /// <param name="arguments">They take the places of $0, $1 and so on.</param>
    public void Execute(string sql, params object[] arguments)
    {
        using SqliteCommand command = NewCommand(sql, arguments);
        command.ExecuteNonQuery();
    }

    /// <summary>The first column of each row, but for nulls.</summary>
    /// <inheritdoc cref="Execute"/>
    public List<T> Query<T>(string sql, params object[] arguments)
    {
        using SqliteCommand command = NewCommand(sql, arguments);
        using SqliteDataReader rows = command.ExecuteReader();
        List<T> values = [];
        while (rows.Read())
        {
            if (!rows.IsDBNull(0))
            {
                values.Add(rows.GetFieldValue<T>(0));
            }
        }

        return values;
    }

    public void Guard(Action work) => Guard(() =>
    {
        work();
        return true;
    });

    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException failure)
        {
            throw Explain(failure);
        }
        catch (JsonException failure)
        {
            throw Damaged(failure.Message);
        }
    }

    public IOException Damaged(string how) => new(
        $"The database {_path} is damaged ({how.ReplaceLineEndings(" ").TrimEnd('.')}), and has been left as it is. "
        + "To go on at once, choose another folder with --out.");

    public void Dispose() => Connection.Dispose();

    private static DatabaseFile Open(string folder, SqliteOpenMode mode, Action<DatabaseFile> prepare)
    {
        var file = new DatabaseFile(folder, mode);
        try
        {
            file.Guard(file.Connection.Open);
            file.Guard(() => prepare(file));
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Gives the schema's version.</summary>
    private int Check()
    {
        if (Query<string>("PRAGMA quick_check(1)")[0] is not "ok" and string fault)
        {
            throw Damaged(fault);
        }

        bool isEmpty = Query<int>("SELECT count(*) FROM sqlite_schema")[0] == 0;
        if (!isEmpty && Query<int>("PRAGMA application_id")[0] != Schema.ApplicationId)
        {
            throw new IOException($"The database {_path} is another program's, and has been left as it is.");
        }

        int version = Query<int>("PRAGMA user_version")[0];
        return version <= Schema.Upgrades.Count
            ? version
            : throw new IOException(
                $"The database {_path} was written by a newer qtpatch, and has been left as it is.");
    }

    private SqliteCommand NewCommand(string sql, object[] arguments)
    {
        SqliteCommand command = Connection.CreateCommand();
        command.CommandText = sql;
        foreach ((int index, object argument) in arguments.Index())
        {
            command.Parameters.AddWithValue($"${index}", argument);
        }

        return command;
    }

    private IOException Explain(SqliteException failure) => failure.SqliteErrorCode switch
    {
        Corrupt or NotADatabase => Damaged(failure.Message),
        Full => new IOException($"The disk that holds {_path} is full.", failure),
        Busy => new IOException($"Another program has locked the database {_path}.", failure),
        _ => new IOException(
            $"The database {_path} cannot be used; its disk may be full, read-only or failing. {failure.Message}",
            failure),
    };
}
