using System.Text;
using System.Text.Json;
using WpMec.Formats.Input;

namespace WpMec.Formats.Store;

/// <summary>experiment.json, which says whose an output directory is.</summary>
internal sealed record Manifest(string Id, string SpecJson)
{
    /// <summary>Version 2 has the fields of version 1. It keeps out a release that would take newer blocks for damaged.</summary>
    private const int FormatVersion = 2;

    private const string FileName = "experiment.json";

    /// <returns>Nothing if the folder has none.</returns>
    public static Manifest? Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using JsonDocument manifest = JsonDocument.Parse(File.ReadAllBytes(path));
            JsonElement root = manifest.RootElement;
            StoredVersion.RefuseNewer(path, root.GetProperty("format_version").GetInt32(), FormatVersion);
            return new(root.GetProperty("id").GetString() ?? "", root.GetProperty("specification").GetRawText());
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path}: it is damaged, so the directory's experiment is unknown. Choose another --out.");
        }
    }

    public void Write(string folder) => AtomicFile.Write(Path.Combine(folder, FileName), stream =>
    {
        stream.Write(Encoding.UTF8.GetBytes(
            $$"""{"format_version": {{FormatVersion}}, "id": "{{Id}}", "specification": {{SpecJson}}}"""));
        stream.Flush(flushToDisk: true);
    });
}
