using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace WpMec.Formats.Input.Documents;

/// <summary>YAML as nodes, built from the parser's events so that size and depth are checked before they cost anything.</summary>
internal sealed class YamlTree
{
    private const string MergeKey = "<<";

    private readonly Parser parser;
    private readonly string source;
    private readonly Dictionary<AnchorName, (Node Node, long Size)> anchors = [];

    /// <summary>Roughly the characters so far, had every alias been written out.</summary>
    private long size;

    private YamlTree(string text, string source) => (parser, this.source) = (new(new StringReader(text)), source);

    public static Node Parse(string text, string source)
    {
        if (text.Length > InputLimits.YamlCharacters)
        {
            throw TooLarge(new(source));
        }

        // Text pasted from a web page is indented with no-break spaces.
        text = text.Replace('\u00A0', ' ');
        YamlTree tree = new(text, source);
        try
        {
            return tree.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw tree.Explain(error, text);
        }
    }

    private InputException Explain(Exception error, string text)
    {
        int tabbed = Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t') && line.Trim().Length > 0);
        (long line, string cause) = error switch
        {
            _ when tabbed >= 0 => (tabbed + 1, "Indent with spaces, not tabs."),
            YamlException syntax => (syntax.End.Line,
                TypingSlips.In(text, syntax.End.Line) ?? TypingSlips.In(text, syntax.Start.Line) ?? syntax.Message),
            _ => (parser.Current?.End.Line ?? 0, "A bracket or a quote may be left open."),
        };
        return new Place(source, (int)line).Error("this is not valid YAML. " + cause);
    }

    private static InputException TooLarge(Place place) => place.Error(
        "with every alias written out, the YAML is larger than the limit of "
        + $"{InputLimits.InMegabytes(InputLimits.YamlCharacters)}. Put a large table in a file of its own.");

    private Node ReadDocument()
    {
        parser.Consume<StreamStart>();
        Node? document = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            Node next = ReadNode(depth: 1);
            parser.Consume<DocumentEnd>();
            if (next.Kind != NodeKind.Empty)
            {
                document = document is null ? next : throw next.Place.Error("a second document starts here; a file holds one.");
            }
        }

        return document ?? new Built(NodeKind.Empty, new(source));
    }

    private Node ReadNode(int depth)
    {
        Place place = new(source, (int)parser.Current!.Start.Line);
        if (depth > InputLimits.Nesting)
        {
            throw place.Error($"the nesting is deeper than the limit of {InputLimits.Nesting} levels.");
        }

        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            (Node anchored, long anchoredSize) = anchors.TryGetValue(alias.Value, out var found)
                ? found
                : throw place.Error($"the alias {Wording.Quote("*" + alias.Value)} names no finished anchor above it.");
            Grow(anchoredSize, place);
            return anchored;
        }

        long sizeBefore = size;
        NodeEvent start = parser.Consume<NodeEvent>();
        if (!start.Tag.IsEmpty && start.Tag.IsLocal)
        {
            throw place.Error($"tags such as {Wording.Quote(start.Tag.Value)} are not supported.");
        }

        Grow(1 + ((start as Scalar)?.Value.Length ?? 0), place);
        Node node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new Built(NodeKind.Empty, place),
            Scalar scalar => new Built(NodeKind.Value, place, Spelling.Trim(scalar.Value).ToString()),
            SequenceStart => ReadList(place, depth),
            _ => ReadMap(place, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, size - sizeBefore);
        }

        return node;
    }

    private Built ReadList(Place place, int depth)
    {
        List<Node> items = [];
        ListCommas commas = new();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            commas.See(parser.Current as Scalar);
            items.Add(ReadNode(depth + 1));
        }

        return commas.Doubt is { } doubt ? throw place.Error(doubt) : new(NodeKind.List, place, items: items);
    }

    private Built ReadMap(Place place, int depth)
    {
        List<Entry> entries = [];
        List<Entry> merged = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            Node name = ReadNode(depth + 1);
            Node value = ReadNode(depth + 1);
            if (name.Text == MergeKey)
            {
                merged.AddRange(value.Entries.Concat(value.Items.SelectMany(item => item.Entries)));
            }
            else
            {
                entries.Add(new(name.Text, name.Place, value));
            }
        }

        entries.InsertRange(0, merged.ExceptBy(entries.Select(entry => entry.Key), entry => entry.Key).ToList());
        return new(NodeKind.Map, place, entries: entries);
    }

    private void Grow(long characters, Place place)
    {
        size += characters;
        if (size > InputLimits.YamlCharacters)
        {
            throw TooLarge(place);
        }
    }

    private sealed class Built(
        NodeKind kind, Place place, string text = "", List<Node>? items = null, List<Entry>? entries = null) : Node
    {
        public override NodeKind Kind => kind;

        public override Place Place => place;

        public override string Text => text;

        public override IEnumerable<Node> Items => items ?? [];

        public override IEnumerable<Entry> Entries => entries ?? [];
    }
}
