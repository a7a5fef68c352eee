namespace WpMec.Formats.Input.Documents;

/// <summary>The text of a flag that stands for a setting of a specification.</summary>
internal sealed class FlagValue(string text, Place place) : Node
{
    public override NodeKind Kind => NodeKind.Value;

    public override Place Place => place;

    public override string Text => text;

    public override IEnumerable<Node> Items => [];

    public override IEnumerable<Entry> Entries => [];

    /// <summary>A map or a list is YAML. Anything else is taken as typed, so that a path needs no quoting.</summary>
    public static Entry? EntryOf(string key, string? typed)
    {
        Place flag = new("--" + key);
        return typed?.Trim() is not { } value ? null
            : new(key, flag, value is ['{' or '[', ..] ? Document.Parse(value, flag.Source) : new FlagValue(value, flag));
    }
}
