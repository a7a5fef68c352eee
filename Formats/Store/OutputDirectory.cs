using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;

namespace WpMec.Formats.Store;

/// <summary>The directory given as <c>--out</c>: locked against other processes, and tied to one experiment.</summary>
public sealed class OutputDirectory : IDisposable
{
    /// <summary>What a run needs in order to carry on. It may be deleted once the results are final.</summary>
    public const string StateFolder = "wpmec-state";

    private static readonly string[] ResultNames = [.. ExperimentKind.All.SelectMany(kind => kind.ResultNames).Distinct()];

    private readonly FileStream exclusiveLock;

    private OutputDirectory(string path, FileStream exclusiveLock) => (Path, this.exclusiveLock) = (path, exclusiveLock);

    /// <summary>As the user gave it.</summary>
    public string Path { get; }

    public bool HasResults => Array.Exists(ResultNames, name => File.Exists(System.IO.Path.Combine(Path, name)));

    public string StatePath => System.IO.Path.Combine(Path, StateFolder);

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

        // Both are read before anything is made or deleted, since a later release's directory must stay untouched.
        _ = StoredSummary.Read(path);
        if (Manifest.Read(state) is null
            && Array.Find(ResultNames, name => File.Exists(System.IO.Path.Combine(path, name))) is { } present)
        {
            throw new InputException(
                $"{path}: it already holds {present}, which this run would overwrite. Choose another --out.");
        }

        try
        {
            Directory.CreateDirectory(state);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            throw DirectoryLock.CannotWrite(path, "--out", error);
        }

        OutputDirectory directory = new(path, DirectoryLock.Take(state, path, "--out"));
        directory.DeleteLeftovers();
        return directory;
    }

    /// <summary>The ID of the experiment that an existing directory holds. Nothing is created.</summary>
    public static string ExperimentIn(string path) => Manifest.Read(System.IO.Path.Combine(path, StateFolder))?.Id
        ?? throw new InputException(Directory.Exists(path)
            ? $"{path}: it has no {StateFolder} with an experiment in it. Name the --out directory of 'wpmec plan' or 'run'."
            : $"{path}: there is no such directory.");

    /// <summary>Ties the directory to a specification, or checks that it holds that one or one that may grow into it.</summary>
    /// <param name="newId">The ID to use if the directory is new. It starts with the experiment's kind and a hyphen.</param>
    /// <returns>The experiment's ID, and the text to submit: the stored one if that means the same.</returns>
    public (string Id, string SpecJson) Claim(string newId, string specJson, SpecComparison compare)
    {
        if (Manifest.Read(StatePath) is not { } held)
        {
            new Manifest(newId, specJson).Write(StatePath);
            return (newId, specJson);
        }

        if (held.Id.Split('-')[0] != newId.Split('-')[0])
        {
            throw new InputException($"{Path}: it holds another kind of experiment ({held.Id}). Choose another --out.");
        }

        SpecChange change = compare(held.SpecJson, specJson);
        if (change.Refused.Count > 0)
        {
            throw new InputException(
                $"{Path}: it holds another experiment, and is left as it is. Choose another --out, or undo this:\n"
                + change.Describe());
        }

        if (change.IsSame)
        {
            return (held.Id, held.SpecJson);
        }

        if (change.RaisesSamples)
        {
            CopyResultsAside();
        }

        new Manifest(held.Id, specJson).Write(StatePath);
        return (held.Id, specJson);
    }

    /// <summary>Ties the directory to an experiment that exists elsewhere, or checks that it holds that very one.</summary>
    public void ClaimFor(string id, string specJson, SpecComparison compare)
    {
        if (Manifest.Read(StatePath) is { } held && held.Id != id)
        {
            throw new InputException(
                $"{Path}: it holds another experiment ({held.Id}), and is left as it is. Choose another --out.");
        }

        Claim(id, specJson, compare);
    }

    public void Dispose() => exclusiveLock.Dispose();

    /// <summary>More samples change every figure, and the earlier ones may have been quoted.</summary>
    private void CopyResultsAside()
    {
        if (StoredSummary.Read(Path)?.Samples is not { } samples)
        {
            return;
        }

        string aside = Directory.CreateDirectory(System.IO.Path.Combine(StatePath, $"results-of-{samples}-samples")).FullName;
        foreach (string name in ResultNames.Where(name => File.Exists(System.IO.Path.Combine(Path, name))))
        {
            File.Copy(System.IO.Path.Combine(Path, name), System.IO.Path.Combine(aside, name), overwrite: true);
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
}
