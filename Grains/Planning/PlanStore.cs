using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;

namespace WpMec.Grains.Planning;

/// <summary>
/// A plan's files in its results folder. All follow from the site, so one that is missing or damaged is computed again.
/// </summary>
internal sealed class PlanStore(ExperimentServices services, string experimentId)
{
    public const string Placement = "placement";
    public const string Links = "links";
    public const string Pairing = "pairing";

    private const string GainsFolder = "gains";

    private readonly ResultFolder folder = services.FolderOf(experimentId);

    public static string Trial(string name) => "trials/" + name;

    public static string Gains(int batch) => $"{GainsFolder}/{batch.ToString(CultureInfo.InvariantCulture)}";

    public static string Shard(int shard) => "shards/" + shard.ToString(CultureInfo.InvariantCulture);

    public T[]? ReadArray<T>(string name)
        where T : unmanaged
    {
        using StoredFile? file = folder.Read(name);
        return file is null ? null : MemoryMarshal.Cast<byte, T>(file.Content).ToArray();
    }

    public T[] WriteArray<T>(string name, T[] items)
        where T : unmanaged
    {
        folder.Write(name, MemoryMarshal.AsBytes(items.AsSpan()).ToArray());
        return items;
    }

    public T? Read<T>(string name)
        where T : class
    {
        using StoredFile? file = folder.Read(name);
        return file is null ? null : JsonSerializer.Deserialize<T>(file.Content);
    }

    public T Write<T>(string name, T value)
    {
        folder.Write(name, JsonSerializer.SerializeToUtf8Bytes(value));
        return value;
    }

    /// <summary>The stored value, or else the computed one, which is then stored.</summary>
    public T Recall<T>(string name, Func<T> compute)
        where T : class => Read<T>(name) ?? Write(name, compute());

    /// <summary>
    /// The candidates' gains can take hundreds of megabytes, and nothing needs them once the partners are stored.
    /// </summary>
    public void DiscardGains()
    {
        try
        {
            Directory.Delete(Path.Combine(services.Settings.ResultsDirectory, experimentId, GainsFolder), recursive: true);
        }
        catch (IOException)
        {
            // There were none, or a late retry is still writing one. Either way nothing is lost.
        }
    }
}
