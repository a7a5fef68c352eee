namespace WpMec.Formats.Input.Documents;

internal enum NodeKind
{
    Empty,
    Value,
    List,
    Map,
}

/// <summary>A name and its value in a map.</summary>
/// <param name="Name">As it was typed.</param>
internal sealed record Entry(string Name, Place Place, Node Value)
{
    public string Key => Spelling.Key(Name);
}

/// <summary>
/// A part of a YAML or JSON document, which knows its line. Every value is text until a reader says what it is.
/// </summary>
internal abstract class Node
{
    public abstract NodeKind Kind { get; }

    public abstract Place Place { get; }

    /// <summary>Trimmed; empty unless this is a value.</summary>
    public abstract string Text { get; }

    /// <summary>Whether it is a string of JSON, as opposed to a number, a null or anything in YAML.</summary>
    public virtual bool IsJsonString => false;

    /// <summary>None unless this is a list.</summary>
    public abstract IEnumerable<Node> Items { get; }

    /// <summary>In their order, repeated names included; none unless this is a map.</summary>
    public abstract IEnumerable<Entry> Entries { get; }

    public bool Has(string key) => Entries.Any(entry => entry.Key == key);
}
