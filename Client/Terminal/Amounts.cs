using System.Globalization;

namespace WpMec.Client.Terminal;

/// <summary>Counts, sizes and times, rounded for people.</summary>
internal static class Amounts
{
    private static readonly string[] Prefixes = ["", "k", "M", "G", "T", "P"];

    /// <summary>Such as 950, 12.3k or 4.56M.</summary>
    public static string Count(double value) => Scaled(value, "");

    public static string Bytes(double value) => Scaled(value, " ") + "B";

    public static string Duration(double seconds) => Math.Ceiling(seconds) switch
    {
        < 60 and var whole => $"{whole} s",
        < 3600 and var whole => $"{Math.Floor(whole / 60)} min {whole % 60} s",
        < 48 * 3600 and var whole => $"{Math.Floor(whole / 3600)} h {Math.Floor(whole % 3600 / 60)} min",
        var whole => $"{whole / 86400:N0} days",
    };

    private static string Scaled(double value, string gap)
    {
        int prefix = 0;
        for (; value >= 999.5 && prefix < Prefixes.Length - 1; prefix++)
        {
            value /= 1000;
        }

        return value.ToString("G3", CultureInfo.InvariantCulture) + gap + Prefixes[prefix];
    }
}
