using System.Globalization;
using System.Text.RegularExpressions;

namespace WpMec.Formats.Input.Geometry;

/// <summary>Latitudes and longitudes as people write them: 42.5N, W 71.1, 42°30'40.3"N, 42 30.67 N and 42:30:40.</summary>
internal static partial class Angles
{
    private const string Number = "[0-9]{1,3}(?:[.,][0-9]+)?";

    /// <summary>In degrees; null for a plain number, and for whatever is no angle.</summary>
    /// <param name="problem">Why an angle cannot be used, as the end of a sentence that starts with its text.</param>
    public static double? Read(string text, bool isLatitude, out string? problem)
    {
        problem = null;
        if (text.Length > 60 || Pattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        string side = match.Groups["side"].Value.ToUpperInvariant();
        double[] parts = [.. match.Groups["part"].Captures
            .Select(part => double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture))];
        if (side == "" && parts.Length == 1)
        {
            return null;
        }

        bool isNegative = match.Groups["minus"].Success;
        problem = match.Groups["side"].Captures.Count > 1 ? "names two hemispheres."
            : isLatitude && side is "E" or "W" ? "is a longitude. Are the columns swapped?"
            : !isLatitude && side is "N" or "S" ? "is a latitude. Are the columns swapped?"
            : isNegative && side != "" ? "has both a minus sign and a hemisphere. Keep one."
            : parts.Skip(1).Any(part => part >= 60) ? "has 60 or more minutes or seconds."
            : !parts.SkipLast(1).All(double.IsInteger) ? "has a fraction before its last part."
            : parts[0] > 360 ? "is more than 360°."
            : null;
        double degrees = parts.Select((part, index) => part / Math.Pow(60, index)).Sum();
        return isNegative || side is "S" or "W" ? -degrees : degrees;
    }

    // A small s right after seconds that follow an m is their mark, and not the south.
    [GeneratedRegex(
        $@"^(?<side>[NSEW])?\s*(?:(?<minus>[-−])|\+)?(?<part>{Number})"
        + $@"(?:(?:\s*(?:[°º˚:d-]|deg)\s*|\s+)(?<part>{Number})"
        + $@"(?:\s*m\s*(?<part>{Number})(?>(?-i:s)?)|(?:\s*['′’:-]\s*|\s+)"
        + $@"(?<part>{Number})\s*(?:[""″”]|['′’]{{2}})?|\s*['′’m])?"
        + @"|\s*(?:[°º˚]|deg))?\s*(?<side>[NSEW])?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
