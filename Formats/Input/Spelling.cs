using System.Text;

namespace WpMec.Formats.Input;

/// <summary>Matches the names that users type with the ones that exist.</summary>
public static class Spelling
{
    /// <summary>Without padding, the invisible kinds that come with pasted text included.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        const string Invisible = "\uFEFF\u200B\u200E\u200F\u2060\u001A";
        ReadOnlySpan<char> trimmed = text.Trim();
        while (trimmed.Length > 0 && (Invisible.Contains(trimmed[0]) || Invisible.Contains(trimmed[^1])))
        {
            trimmed = trimmed.Trim(Invisible).Trim();
        }

        return trimmed;
    }

    /// <summary>Lower case, with an underscore between words. Turkish dotted and dotless i both count as i.</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        StringBuilder key = new(name.Length);
        foreach (char letter in Trim(name))
        {
            if (!char.IsWhiteSpace(letter) && letter != '-')
            {
                key.Append(letter is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(Narrow(letter)));
            }
            else if (key.Length > 0 && key[^1] != '_')
            {
                key.Append('_');
            }
        }

        return key.ToString();
    }

    /// <summary>The ASCII form of a full-width character, as East Asian keyboards type them.</summary>
    public static char Narrow(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;

    /// <summary>The known name that <paramref name="typed"/> looks like a slip for, if any.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        string key = Letters(Key(typed));
        int allowed = key.Length <= 4 ? 1 : 2;
        return known
            .Select(name => (Name: name, Distance: Distance(key, Letters(name), allowed)))
            .Where(match => match.Distance <= allowed && match.Distance < key.Length)
            .OrderBy(match => match.Distance)
            .Select(match => match.Name)
            .FirstOrDefault();
    }

    /// <param name="kind">What was expected, such as "parameter".</param>
    public static string Unknown(string kind, string typed, IReadOnlyCollection<string> known)
    {
        string advice = Wording.CurlyQuotesHint(typed) is { } hint ? hint
            : typed.Contains(':') || typed.Contains('=') ? "Write a colon and a space between a name and its value."
            : typed.Length > 0 && char.IsAsciiDigit(typed[0]) ? "A comma ends a value here: write numbers as 0.7 or 1000."
            : Nearest(typed, known) is { } nearest ? $"Did you mean '{nearest}'?"
            : $"Choose from {string.Join(", ", known)}.";
        return $"unknown {kind} {Wording.Quote(typed)}. {advice}";
    }

    private static string Letters(string key) => key.Replace("_", "", StringComparison.Ordinal);

    /// <summary>
    /// Insertions, deletions, changes and swaps of neighbours; anything above <paramref name="limit"/> is too far.
    /// </summary>
    private static int Distance(ReadOnlySpan<char> first, ReadOnlySpan<char> second, int limit)
    {
        int shared = first.CommonPrefixLength(second);
        first = first[shared..];
        second = second[shared..];
        if (first.IsEmpty || second.IsEmpty || limit == 0)
        {
            return Math.Max(first.Length, second.Length);
        }

        bool swapped = first.Length > 1 && second.Length > 1 && first[0] == second[1] && first[1] == second[0];
        int changed = swapped ? 2 : 1;
        return 1 + Math.Min(
            Distance(first[changed..], second[changed..], limit - 1),
            Math.Min(Distance(first[1..], second, limit - 1), Distance(first, second[1..], limit - 1)));
    }
}
