namespace WpMec.Support;

/// <summary>A scratch directory that goes away with the test.</summary>
internal sealed class TempDirectory : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("wpmec-test-").FullName;

    public string this[string relativePath] => Path.Combine(Root, relativePath);

    /// <returns>The file's full path.</returns>
    public string Write(string relativePath, string text)
    {
        File.WriteAllText(this[relativePath], text);
        return this[relativePath];
    }

    /// <summary>Copies a folder and all that is in it to a folder here.</summary>
    public void Copy(string source, string folder)
    {
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string target = Path.Combine(this[folder], Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    /// <summary>The matching files anywhere under a folder that may not exist yet.</summary>
    public string[] Find(string folder, string pattern) =>
        Directory.Exists(this[folder]) ? Directory.GetFiles(this[folder], pattern, SearchOption.AllDirectories) : [];

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
