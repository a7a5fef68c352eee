using System.Text;
using System.Text.Json;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;

namespace WpMec.Formats.Store;

/// <summary>The directory given as <c>--out</c>: locked against other processes, and tied to one experiment.</summary>
internal sealed class OutputDirectory : IDisposable
{
    /// <summary>What a run needs in order to carry on. It may be deleted once the results are final.</summary>
    public const string StateFolder = "wpmec-state";

    private const int FormatVersion = 1;
    private const string ManifestName = "experiment.json";

    private static readonly string[] ResultNames =
        ["results.csv", "results.parquet", "summary.json", "report.html", "cells.csv", "devices.csv", "energy_nodes.csv"];

    private readonly FileStream exclusiveLock;

    private OutputDirectory(string path, FileStream exclusiveLock) => (Path, this.exclusiveLock) = (path, exclusiveLock);

    /// <summary>As the user gave it.</summary>
    public string Path { get; }

    public bool HasResults => Array.Exists(ResultNames, name => File.Exists(System.IO.Path.Combine(Path, name)));

    public string StatePath => System.IO.Path.Combine(Path, StateFolder);

    private string ManifestPath => System.IO.Path.Combine(StatePath, ManifestName);

    /// <summary>
    /// Creates the directory if need be. One that holds results of unknown origin is refused and left as it is.
    /// </summary>
    public static OutputDirectory Open(string path)
    {
        string state = System.IO.Path.Combine(path, StateFolder);
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
        {
            throw new InputException($"--out: '{path}' is not a directory.");
        }

        if (!File.Exists(System.IO.Path.Combine(state, ManifestName))
            && Array.Find(ResultNames, name => File.Exists(System.IO.Path.Combine(path, name))) is { } present)
        {
            throw new InputException(
                $"{path}: it already holds {present}, which this run would overwrite. Choose another --out.");
        }

        try
        {
            Directory.CreateDirectory(state);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"--out: the directory '{path}' cannot be made. {error.Message}");
        }

        OutputDirectory directory = new(path, DirectoryLock.Take(state, path, "--out"));
        directory.DeleteLeftovers();
        return directory;
    }

    /// <summary>Ties the directory to a specification, or checks that it holds the same one.</summary>
    /// <param name="newId">The ID to use if the directory is new. It starts with the experiment's kind and a hyphen.</param>
    /// <param name="mayExtend">Whether <c>fading.samples</c> may have been raised.</param>
    /// <returns>The ID of the experiment that the directory holds.</returns>
    public string Claim(string newId, string specJson, bool mayExtend = false)
    {
        if (ReadManifest() is not var (id, storedJson))
        {
            WriteManifest(newId, specJson);
            return newId;
        }

        if (id.Split('-')[0] != newId.Split('-')[0])
        {
            throw new InputException($"{Path}: it holds another kind of experiment ({id}). Choose another --out.");
        }

        // A sweep's name is its file's unless given, and changes no result.
        var differences = (storedJson == specJson ? [] : SpecDifference.Between(storedJson, specJson))
            .Where(change => !mayExtend || change.Path != "name").ToList();
        if (mayExtend && differences is [("fading.samples", { } before, { } after)] && Count(after) > Count(before))
        {
            SetResultsAside(before);
            WriteManifest(id, specJson);
        }
        else if (differences.Count > 0)
        {
            throw new InputException(string.Join('\n', [
                $"{Path}: it holds another experiment, and is left as it is. Choose another --out, or undo this:",
                .. differences.Select(
                    change => $"  {change.Path}: was {change.Before ?? "not set"}, now {change.After ?? "not set"}")]));
        }

        return id;

        static double Count(string json) => double.Parse(json, System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>Ties the directory to an experiment that exists elsewhere, or checks that it holds that very one.</summary>
    public void ClaimFor(string id, string specJson)
    {
        if (ReadManifest() is var (held, _) && held != id)
        {
            throw new InputException(
                $"{Path}: it holds another experiment ({held}), and is left as it is. Choose another --out.");
        }

        Claim(id, specJson, mayExtend: true);
    }

    public void Dispose() => exclusiveLock.Dispose();

    /// <summary>The extended run starts its files afresh, and may turn out too long to wait for.</summary>
    private void SetResultsAside(string samples)
    {
        string aside = System.IO.Path.Combine(StatePath, $"results-of-{samples}-samples");
        foreach (string name in ResultNames.Where(name => File.Exists(System.IO.Path.Combine(Path, name))))
        {
            Directory.CreateDirectory(aside);
            File.Move(System.IO.Path.Combine(Path, name), System.IO.Path.Combine(aside, name), overwrite: true);
        }
    }

    /// <summary>Files that a killed run had begun.</summary>
    private void DeleteLeftovers()
    {
        foreach (string leftover in ResultNames
            .SelectMany(name => Directory.EnumerateFiles(Path, $"{name}.*{AtomicFile.TemporarySuffix}"))
            .Concat(Directory.EnumerateFiles(StatePath, "*" + AtomicFile.TemporarySuffix, SearchOption.AllDirectories)))
        {
            File.Delete(leftover);
        }
    }

    private (string Id, string SpecJson)? ReadManifest()
    {
        if (!File.Exists(ManifestPath))
        {
            return null;
        }

        try
        {
            using JsonDocument manifest = JsonDocument.Parse(File.ReadAllBytes(ManifestPath));
            JsonElement root = manifest.RootElement;
            return root.GetProperty("format_version").GetInt32() <= FormatVersion
                ? (root.GetProperty("id").GetString() ?? "", root.GetProperty("specification").GetRawText())
                : throw new InputException($"{ManifestPath}: it was written by a newer wpmec. Upgrade, or choose another --out.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(
                $"{ManifestPath}: it is damaged, so the directory's experiment is unknown. Choose another --out.");
        }
    }

    private void WriteManifest(string id, string specJson) => AtomicFile.Write(ManifestPath, stream =>
    {
        stream.Write(Encoding.UTF8.GetBytes(
            $$"""{"format_version": {{FormatVersion}}, "id": "{{id}}", "specification": {{specJson}}}"""));
        stream.Flush(flushToDisk: true);
    });
}
