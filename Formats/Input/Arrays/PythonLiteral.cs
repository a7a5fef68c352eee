using System.Globalization;
using System.Text.RegularExpressions;

namespace WpMec.Formats.Input.Arrays;

/// <summary>Parses the header of an .npy file. A tuple or list becomes a list, and so does a dict: key, value, key, ...</summary>
internal static partial class PythonLiteral
{
    /// <returns>A string, a long, a bool, or a list of such objects.</returns>
    public static object Parse(string text) => Value(new(Token().Matches(text).Select(match => match.Value)), depth: 0);

    private static object Value(Queue<string> tokens, int depth) => (tokens.TryDequeue(out string? token) ? token : "") switch
    {
        "(" or "[" or "{" when depth < InputLimits.Nesting => Items(tokens, depth + 1),
        "True" => true,
        "False" => false,
        ['\'' or '"', .. string quoted, _] => Escape().Replace(quoted, Unescape),
        string digits when long.TryParse(digits.TrimEnd('L'), CultureInfo.InvariantCulture, out long number) => number,
        _ => throw new InvalidDataException("its header cannot be read"),
    };

    private static List<object> Items(Queue<string> tokens, int depth)
    {
        List<object> items = [];
        while (!(tokens.TryPeek(out string? next) && next is ")" or "]" or "}"))
        {
            items.Add(Value(tokens, depth));
        }

        tokens.Dequeue();
        return items;
    }

    private static string Unescape(Match escape) => escape.Value switch
    {
        [_, 'x' or 'u', _, ..] => ((char)Convert.ToInt32(escape.Value[2..], 16)).ToString(),
        [_, 'n' or 'r' or 't'] => " ",
        _ => escape.Value[1..],
    };

    [GeneratedRegex("""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|-?\w+|[^\s,:]""", RegexOptions.NonBacktracking)]
    private static partial Regex Token();

    [GeneratedRegex(@"\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|.)")]
    private static partial Regex Escape();
}
