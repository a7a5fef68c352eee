using System.Globalization;
using Microsoft.Data.Sqlite;
using Orleans.Storage;
using WpMec.Contracts.Experiments;
using WpMec.Grains.Experiments;

namespace WpMec.Silo.Storage;

/// <summary>
/// An embedded silo's grain state, in one SQLite file. The output directory's lock admits one silo,
/// and a silo has one activation of a grain, so writes cannot conflict and need no ETags.
/// </summary>
internal sealed class SqliteGrainStorage(string path, IGrainStorageSerializer serializer) : IGrainStorage, IDisposable
{
    private const int FormatVersion = 1;
    private const int DiskFull = 13;

    private readonly Lock gate = new();
    private readonly Dictionary<string, SqliteCommand> commands = [];

    private SqliteConnection? connection;

    /// <exception cref="RefusedException">A newer release wrote the file, which is left as it is.</exception>
    public static void RefuseNewer(string path)
    {
        if (!File.Exists(path))
        {
            return;
        }

        try
        {
            // A writer would fold a crashed run's log into the file as it closes. A reader would leave a new log behind.
            using SqliteConnection database =
                Connect(path, File.Exists(path + "-wal") ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWrite);
            using SqliteCommand version = new("PRAGMA user_version", database);
            StateVersion.RefuseNewer(path, Convert.ToInt32(version.ExecuteScalar(), CultureInfo.InvariantCulture), FormatVersion);
        }
        catch (SqliteException error)
        {
            throw Explain(path, error);
        }
    }

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        byte[]? stored = (byte[]?)Execute("SELECT state FROM grains WHERE grain = $grain AND name = $name", grainId, stateName);
        grainState.State = stored is null ? Activator.CreateInstance<T>() : Deserialize<T>(stored);
        grainState.RecordExists = stored is not null;
        return Task.CompletedTask;
    }

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        byte[] state = serializer.Serialize(grainState.State).ToArray();
        Execute("REPLACE INTO grains VALUES ($grain, $name, $state)", grainId, stateName, state);
        grainState.RecordExists = true;
        return Task.CompletedTask;
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        Execute("DELETE FROM grains WHERE grain = $grain AND name = $name", grainId, stateName);
        (grainState.State, grainState.RecordExists) = (Activator.CreateInstance<T>(), false);
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        lock (gate)
        {
            foreach (SqliteCommand command in commands.Values)
            {
                command.Dispose();
            }

            connection?.Dispose();
        }
    }

    private static SqliteConnection Connect(string path, SqliteOpenMode mode)
    {
        SqliteConnectionStringBuilder settings = new() { DataSource = path, Mode = mode, Pooling = false };
        SqliteConnection opened = new(settings.ToString());
        opened.Open();
        return opened;
    }

    /// <summary>Not an exception that callers take for a passing one and retry.</summary>
    private static WorkFailedException Explain(string path, Exception cause) => new(
        cause is SqliteException { SqliteErrorCode: DiskFull }
            ? $"No space left on device: '{path}'"
            : $"{path}: {cause.Message} If the file is damaged, delete it: the results that are stored will be found again.");

    private object? Execute(string sql, GrainId grainId, string stateName, byte[]? state = null)
    {
        lock (gate)
        {
            try
            {
                SqliteCommand command = commands.GetValueOrDefault(sql) ?? (commands[sql] = new(sql, connection ??= Open()));
                command.Parameters.Clear();
                command.Parameters.AddWithValue("$grain", grainId.ToString());
                command.Parameters.AddWithValue("$name", stateName);
                command.Parameters.AddWithValue("$state", state ?? []);
                return command.ExecuteScalar();
            }
            catch (SqliteException error)
            {
                throw Explain(path, error);
            }
        }
    }

    private T Deserialize<T>(byte[] stored)
    {
        try
        {
            return serializer.Deserialize<T>(new BinaryData(stored))!;
        }
        catch (Exception error)
        {
            throw Explain(path, error);
        }
    }

    /// <summary>With a write-ahead log, a power cut can lose the last few writes but cannot damage the file.</summary>
    private SqliteConnection Open()
    {
        RefuseNewer(path);
        SqliteConnection opened = Connect(path, SqliteOpenMode.ReadWriteCreate);
        using SqliteCommand command = opened.CreateCommand();
        command.CommandText = $"""
            PRAGMA locking_mode = EXCLUSIVE;
            PRAGMA synchronous = NORMAL;
            PRAGMA journal_mode = WAL;
            CREATE TABLE IF NOT EXISTS grains (grain TEXT, name TEXT, state BLOB NOT NULL, PRIMARY KEY (grain, name));
            PRAGMA user_version = {FormatVersion};
            """;
        command.ExecuteNonQuery();
        return opened;
    }
}
