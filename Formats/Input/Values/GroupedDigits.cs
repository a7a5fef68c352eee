using System.Text.RegularExpressions;

namespace WpMec.Formats.Input.Values;

/// <summary>Where a list could be meant, keeps thousands separators from joining its values into one.</summary>
internal static partial class GroupedDigits
{
    /// <summary>Why the text may be several values, as a sentence that starts with it; null if it cannot.</summary>
    public static string? Doubt(string written)
    {
        string text = string.Concat(Spelling.Trim(written).ToString().Select(Spelling.Narrow));
        if (Groups().Match(text) is not { Success: true } number || OneCommaBeforeDecimals().IsMatch(text))
        {
            return null;
        }

        // No value of a list starts with a zero, unless the values are themselves grouped, as in 100 000 200 000.
        string[] groups = number.Value.Split(' ', ',');
        bool isList = groups.Skip(1).All(group => group[0] != '0') || RoundThousandsTwice().IsMatch(number.Value);
        return isList
            ? $"{Wording.Quote(written)} is ambiguous: it could be one number or several. For one, write "
                + $"{string.Concat(groups)}. For several, sweep a list with commas and spaces, as in [{groups[0]}, {groups[1]}]."
            : null;
    }

    [GeneratedRegex(@"(?<=^[+\-−]?)[1-9][0-9]{0,2}([ ,][0-9]{3})+(?![0-9])")]
    private static partial Regex Groups();

    /// <summary>Such as 1,234.5.</summary>
    [GeneratedRegex(@"^[1-9],[0-9]{3}\.[0-9]")]
    private static partial Regex OneCommaBeforeDecimals();

    [GeneratedRegex("[ ,]000[ ,][1-9][0-9]{2}[ ,]000")]
    private static partial Regex RoundThousandsTwice();
}
