using WpMec.Formats.Input.Documents;

namespace WpMec.Formats.Input.Specs;

/// <summary>A map of a specification, whose unknown and repeated names have been reported.</summary>
internal sealed class Section
{
    private readonly SpecContext context;
    private readonly Entry owner;
    private readonly OrderedDictionary<string, Entry> entries = [];
    private readonly bool isWellFormed;

    /// <param name="kind">What its names are called in a message.</param>
    public Section(SpecContext context, Entry owner, IReadOnlyCollection<string> keys, string kind = "setting")
    {
        (this.context, this.owner) = (context, owner);
        isWellFormed = owner.Value.Kind is NodeKind.Map or NodeKind.Empty;
        if (!isWellFormed)
        {
            context.Report(owner, $"expected names with values, as in {{{keys.First()}: ...}}.");
        }

        foreach (Entry entry in owner.Value.Entries)
        {
            if (!keys.Contains(entry.Key))
            {
                context.Problems.Add(entry.Place, Unknown(entry, keys, kind));
            }
            else if (!entries.TryAdd(entry.Key, entry))
            {
                context.Report(entry, $"this is given twice, first on line {entries[entry.Key].Place.Line}.");
            }
        }
    }

    private Section(SpecContext context, Entry owner, string onlyKey) =>
        (this.context, this.owner, entries[onlyKey], isWellFormed) = (context, owner, owner, true);

    public IEnumerable<Entry> Entries => entries.Values;

    public Entry? this[string key] => entries.GetValueOrDefault(key);

    /// <summary>A section that may be shortened to its model's name, as in <c>fading: rayleigh</c>.</summary>
    public static Section OfModel(SpecContext context, Entry owner, string[] keys) =>
        owner.Value.Kind == NodeKind.Value ? new(context, owner, "model") : new(context, owner, keys);

    public Entry? Required(string key)
    {
        if (this[key] is null && isWellFormed)
        {
            context.Report(owner, $"'{key}' is missing.");
        }

        return this[key];
    }

    /// <summary>Puts what a flag says in place of what the file does.</summary>
    public void Replace(Entry entry) => entries[entry.Key] = entry;

    /// <summary>Removes an entry that another reader is to have.</summary>
    public Entry? Take(string key) => entries.Remove(key, out Entry? entry) ? entry : null;

    /// <summary>Reports each of these names that is given.</summary>
    public void Refuse(string reason, params string[] keys)
    {
        foreach (Entry entry in Entries.Where(entry => keys.Contains(entry.Key)))
        {
            context.Report(entry, reason);
        }
    }

    private static string Unknown(Entry entry, IReadOnlyCollection<string> keys, string kind) =>
        keys.Contains("parameters") && Parameter.Find(entry.Key) is { } parameter
            ? $"{parameter} is a parameter: indent it under 'parameters'{(keys.Contains("sweep") ? " or 'sweep'" : "")}."
            : Spelling.Unknown(kind, entry.Name, keys);
}
