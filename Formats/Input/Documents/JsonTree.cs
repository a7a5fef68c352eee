using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace WpMec.Formats.Input.Documents;

/// <summary>
/// JSON as nodes that are made only when visited, so that a table of a million rows costs little more than its text.
/// </summary>
internal sealed class JsonTree
{
    private static readonly JsonDocumentOptions Options =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = InputLimits.Nesting };

    private readonly byte[] bytes;
    private readonly string source;
    private readonly byte lineEnd;
    private int countedBytes;
    private int countedLines;

    private JsonTree(byte[] bytes, string source)
    {
        (this.bytes, this.source) = (bytes, source);
        lineEnd = (byte)(bytes.Contains((byte)'\n') ? '\n' : '\r');
    }

    public static Node Parse(string text, string source)
    {
        JsonTree tree = new(Encoding.UTF8.GetBytes(text), source);

        // Not disposed of: that would park the document's index, as large as the text, in the shared array pool.
        return new Element(tree, JsonDocument.Parse(tree.bytes, Options).RootElement);
    }

    public static InputException Explain(JsonException error, string text, string source)
    {
        int line = (int)(error.LineNumber ?? -1) + 1;
        return new Place(source, line).Error(
            $"this is not valid JSON: {error.Message.Split(" LineNumber:")[0]} {TypingSlips.In(text, line)}".TrimEnd());
    }

    /// <summary>Counts on from the last place asked for, which is nearly always just before.</summary>
    private Place PlaceOf(ReadOnlySpan<byte> part)
    {
        bytes.AsSpan().Overlaps(part, out int offset);
        int between = bytes.AsSpan(Math.Min(offset, countedBytes)..Math.Max(offset, countedBytes)).Count(lineEnd);
        countedLines += offset > countedBytes ? between : -between;
        countedBytes = offset;
        return new(source, countedLines + 1);
    }

    private sealed class Element(JsonTree tree, JsonElement element) : Node
    {
        public override NodeKind Kind => element.ValueKind switch
        {
            JsonValueKind.Object => NodeKind.Map,
            JsonValueKind.Array => NodeKind.List,
            JsonValueKind.Null => NodeKind.Empty,
            _ => NodeKind.Value,
        };

        public override Place Place => tree.PlaceOf(JsonMarshal.GetRawUtf8Value(element));

        public override bool IsJsonString => element.ValueKind == JsonValueKind.String;

        public override string Text =>
            element.ValueKind == JsonValueKind.String ? Spelling.Trim(Decode(element.GetString)).ToString()
            : Kind == NodeKind.Value ? element.GetRawText()
            : "";

        public override IEnumerable<Node> Items =>
            Kind == NodeKind.List ? element.EnumerateArray().Select(item => new Element(tree, item)) : [];

        public override IEnumerable<Entry> Entries => Kind == NodeKind.Map ? element.EnumerateObject().Select(ToEntry) : [];

        private Entry ToEntry(JsonProperty property)
        {
            Element value = new(tree, property.Value);
            return new(Decode(() => property.Name), value.Place, value);
        }

        private string Decode(Func<string?> read)
        {
            try
            {
                return read()!;
            }
            catch (InvalidOperationException)
            {
                throw Place.Error("a \\u escape gives only half of a character.");
            }
        }
    }
}
