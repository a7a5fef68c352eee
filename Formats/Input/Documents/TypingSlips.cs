using System.Text.RegularExpressions;

namespace WpMec.Formats.Input.Documents;

/// <summary>The usual causes of YAML and JSON that does not parse, which the parsers' own messages do not name.</summary>
internal static partial class TypingSlips
{
    /// <returns>Advice on a line that the parser stopped at; null if no known slip is on it.</returns>
    public static string? In(string text, long line) => text.Split('\n').ElementAtOrDefault((int)line - 1) switch
    {
        null => null,
        var typed when Wording.CurlyQuotesHint(typed) is { } hint => hint,
        var typed when BackslashInQuotes().IsMatch(typed) => Wording.BackslashHint,
        var typed when UnitAfterList().IsMatch(typed) => "To give a list's unit once, write {values: [20, 25, 30], unit: dBm}.",
        _ => null,
    };

    [GeneratedRegex("""\"[^"\\]*\\[^"\\]""", RegexOptions.NonBacktracking)]
    private static partial Regex BackslashInQuotes();

    [GeneratedRegex(@"[0-9] *\] *[A-Za-z%µ]", RegexOptions.NonBacktracking)]
    private static partial Regex UnitAfterList();
}
