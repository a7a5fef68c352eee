using WpMec.Formats.Input;
using WpMec.Formats.Input.Documents;

namespace WpMec.Unit.Input;

public class DocumentTests
{
    [Theory]
    [InlineData("a: 1\nb:\n  - x\n  - 2.5\n", 4)]
    [InlineData("\uFEFF---\r\na: '1'\r\nb:\r\n\u00A0\u00A0[x, 2.5]\r\n...\r\n", 4)]
    [InlineData("{a: 1,\n b: [x,\n 2.5]}", 3)]
    [InlineData("{\n\t\"a\": 1, // one\n\t\"b\": [\"x\",\n\n2.5,],\n}", 5)]
    [InlineData("<<: {a: 1, b: 0}\nb: [x, 2.5]", 2)]
    public void Yaml_and_json_give_the_same_tree_with_lines(string text, int lastLine)
    {
        Entry[] entries = [.. Document.Parse(text, "spec").Entries];

        Assert.Equal(["a", "b"], entries.Select(entry => entry.Key));
        Assert.Equal("1", entries[0].Value.Text);
        Assert.Equal(["x", "2.5"], entries[1].Value.Items.Select(item => item.Text));
        Assert.Equal(lastLine, entries[1].Value.Items.Last().Place.Line);
    }

    [Theory]
    [InlineData("a: 1\nb: [1, 2\nc: 3", "not valid YAML")]
    [InlineData("a:\n\tb: 1", "line 2: this is not valid YAML. Indent with spaces")]
    [InlineData("{\"a\": 1\n\"b\": 2}", "spec, line 2: this is not valid JSON")]
    [InlineData("a: 1\n---\nb: 2", "line 3: a second document")]
    [InlineData("a: &a [*a]", "names no finished anchor")]
    [InlineData("a: !include other.yaml", "tags such as")]
    [InlineData("a: [2,5, 3,5]", "'2,5' is ambiguous")]
    [InlineData("a: [10,000]", "'10,000' is ambiguous")]
    public void Bad_syntax_is_named(string text, string message) => Assert.Contains(message, Refusal(text));

    [Theory]
    [InlineData("a: ", "[")]
    [InlineData("{\"a\": ", "[")]
    [InlineData("a: ", "{a: ")]
    [InlineData("", "- ")]
    public void Deep_nesting_is_refused(string start, string opening) =>
        Assert.Contains($"{InputLimits.Nesting}", Refusal(start + string.Concat(Enumerable.Repeat(opening, 100_000))));

    [Fact]
    public void Aliases_cannot_multiply_a_document_past_the_limit()
    {
        string levels = string.Concat(Enumerable.Range(1, 20).Select(level =>
            $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 9))}]\n"));

        Assert.Contains("larger than the limit of 8 MB", Refusal("a0: &a0 [1]\n" + levels));
        Assert.Contains("larger than the limit of 8 MB", Refusal(new string('#', InputLimits.YamlCharacters + 1)));
    }

    private static string Refusal(string text) => Assert.Throws<InputException>(() => Document.Parse(text, "spec")).Message;
}
