namespace WpMec.Formats.Input;

/// <summary>The files sent with one specification. Its paths are only matched against their names: no disk is read.</summary>
public sealed class UploadedFiles
{
    private readonly Dictionary<string, byte[]> contents = new(StringComparer.Ordinal);

    /// <summary>For each file that was found, the path that led to it.</summary>
    private readonly Dictionary<string, string> namedAs = new(StringComparer.Ordinal);

    /// <summary>Those that the specification has not named.</summary>
    public IEnumerable<string> Unused => contents.Keys.Except(namedAs.Keys);

    /// <exception cref="InputException">The name is taken.</exception>
    public void Add(string name, byte[] content)
    {
        if (!contents.TryAdd(Tidy(name), content))
        {
            throw new InputException($"Two uploaded files are called {Wording.Quote(name)}. Rename one.");
        }
    }

    /// <summary>The name of the file that a path means. Browsers send no folders, so the path's last part is enough.</summary>
    /// <param name="error">Makes the exception for a cause.</param>
    internal string Find(string written, Func<string, InputException> error)
    {
        string path = Tidy(written);
        string[] matches = contents.ContainsKey(path)
            ? [path]
            : [.. contents.Keys.Where(name => LastPart(name).Equals(LastPart(path), StringComparison.OrdinalIgnoreCase))];
        string found = matches switch
        {
            [var only] => only,
            [] => throw error($"the file {Wording.Quote(LastPart(path))} was not uploaded. "
                + (Wording.CurlyQuotesHint(path) ?? "Send it with the specification.")
                + (contents.Count > 0 ? $" The upload has {Quoted(contents.Keys)}." : "")),
            _ => throw error($"{Wording.Quote(path)} could be any of the uploaded files {Quoted(matches)}."),
        };

        // Otherwise old/nodes.csv and new/nodes.csv would silently be one table.
        return namedAs.TryAdd(found, path) || namedAs[found] == path ? found : throw error(
            $"{Wording.Quote(path)} and {Wording.Quote(namedAs[found])} would both be the uploaded {Wording.Quote(found)}. "
            + "Give the files different names.");
    }

    internal MemoryStream Open(string name) => new(contents[name], writable: false);

    private static string Tidy(string path) => string.Join('/', path.Split('/', '\\').Where(part => part != "."));

    private static string LastPart(string path) => path[(path.LastIndexOf('/') + 1)..];

    private static string Quoted(IEnumerable<string> names) => Wording.List(names.Select(name => Wording.Quote(name)));
}
