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

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
