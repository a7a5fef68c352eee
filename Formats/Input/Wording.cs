using System.Buffers;
using System.Globalization;

namespace WpMec.Formats.Input;

/// <summary>The pieces of messages about input.</summary>
public static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestList = 12;

    /// <summary>How files and messages write an absent limit.</summary>
    public const string NoLimit = "none";

    public const string BackslashHint =
        @"In double quotes a backslash starts an escape: write the path with / or \\, or in YAML put it in single quotes.";

    private static readonly SearchValues<char> CurlyQuotes = SearchValues.Create("“”„‘’‚«»");

    /// <returns>Null if the text has none of the quotes that word processors put in.</returns>
    public static string? CurlyQuotesHint(ReadOnlySpan<char> text) =>
        text.ContainsAny(CurlyQuotes) ? "Curly quotes are part of the text here: type straight ones (\" or '), or none." : null;

    public static string Quote(ReadOnlySpan<char> text) => $"'{Shorten(text)}'";

    public static string Shorten(ReadOnlySpan<char> text) =>
        (text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text.ToString()).ReplaceLineEndings(" ");

    /// <summary>Six digits at most, with an exponent as people type it: 1e-10.</summary>
    public static string Number(double value) => value.ToString("g6", CultureInfo.InvariantCulture)
        .Replace("e+0", "e", StringComparison.Ordinal)
        .Replace("e+", "e", StringComparison.Ordinal)
        .Replace("e-0", "e-", StringComparison.Ordinal);

    public static string Number(double value, string unit) =>
        double.IsPositiveInfinity(value) ? NoLimit : $"{Number(value)} {unit}".TrimEnd();

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        string rest = all.Length > LongestList ? $" and {all.Length - LongestList} more" : "";
        return string.Join(", ", all.Take(LongestList)) + rest;
    }
}
