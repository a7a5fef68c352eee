using System.Text.Json;

namespace WpMec.Formats.Store;

/// <summary>What a directory's summary.json says of the result files beside it.</summary>
/// <param name="Samples">None without fading.</param>
public sealed record StoredSummary(long? Samples)
{
    public const string FileName = "summary.json";
    public const int FormatVersion = 1;

    /// <returns>Nothing if it is missing or damaged.</returns>
    public static StoredSummary? Read(string directory)
    {
        string path = Path.Combine(directory, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using JsonDocument summary = JsonDocument.Parse(File.ReadAllBytes(path));
            JsonElement root = summary.RootElement;
            StoredVersion.RefuseNewer(path, root.GetProperty("format_version").GetInt32(), FormatVersion);
            bool fades = root.GetProperty("specification").TryGetProperty("fading", out JsonElement fading);
            return new(fades ? fading.GetProperty("samples").GetInt64() : null);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }
}
