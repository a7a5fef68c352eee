using System.Globalization;

namespace WpMec.Formats.Output.Plots.Scales;

/// <summary>Numbers for people to read, in figures and pages. Files hold the exact ones.</summary>
public static class Readable
{
    /// <summary>Stands for a value that does not exist.</summary>
    public const string Missing = "–";

    private const string Prefixes = "pnµm kMGT";
    private const int LeastPrefixExponent = -12;

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>With exactly this many decimals, such as 31,040.20.</summary>
    public static string Fixed(double value, int decimals)
    {
        string digits = Math.Abs(value).ToString("N" + Count(decimals), CultureInfo.InvariantCulture);
        return !double.IsFinite(value) ? Missing
            : value < 0 && digits.AsSpan().ContainsAnyInRange('1', '9') ? "−" + digits : digits;
    }

    /// <summary>To at most this many significant digits, such as 31,040, 0.25 or 1.6×10⁻⁸. Whole digits are all kept.</summary>
    public static string Number(double value, int digits = 4)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return Fixed(value, 0);
        }

        int exponent = Exponent(value);
        if (exponent is < -4 or > 8)
        {
            string[] parts = value.ToString("e" + Count(digits - 1), CultureInfo.InvariantCulture).Split('e');
            string power = PowerOfTen(int.Parse(parts[1], CultureInfo.InvariantCulture));
            string mantissa = WithoutTrailingZeros(parts[0]).Replace('-', '−');
            return mantissa == "1" ? power : mantissa + "×" + power;
        }

        return WithoutTrailingZeros(Fixed(value, Math.Max(0, digits - 1 - exponent)));
    }

    /// <summary>With its unit, and an SI prefix where that is usual, such as 10 kHz.</summary>
    public static string Quantity(double value, string unit, int digits = 4)
    {
        (int exponent, string prefixed) = Prefixed(value, unit);
        return unit.Length == 0 ? Number(value, digits) : Number(value / Math.Pow(10, exponent), digits) + " " + prefixed;
    }

    /// <summary>A share, such as 0.0163, as 1.63 %.</summary>
    public static string Percent(double share, int decimals) =>
        double.IsFinite(share) ? Fixed(100 * share, decimals) + " %" : Missing;

    public static string PowerOfTen(int exponent)
    {
        char[] digits = exponent.ToString(CultureInfo.InvariantCulture).ToCharArray();
        for (int index = 0; index < digits.Length; index++)
        {
            digits[index] = digits[index] == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digits[index] - '0'];
        }

        return "10" + new string(digits);
    }

    /// <summary>The unit that suits a value, and the power of ten that it stands for.</summary>
    public static (int Exponent, string Unit) Prefixed(double value, string unit)
    {
        int thousands = (int)Math.Floor(Exponent(value) / 3.0);
        int index = thousands - (LeastPrefixExponent / 3);
        bool usual = unit is "W" or "J" or "F" ? thousands != 0 : unit is "Hz" or "bit/s" && thousands > 0;
        return usual && (uint)index < Prefixes.Length ? (3 * thousands, Prefixes[index] + unit) : (0, unit);
    }

    /// <summary>The power of ten of a value's first digit; 0 where it has none.</summary>
    public static int Exponent(double value) =>
        double.IsFinite(value) && value != 0 ? (int)Math.Floor(Math.Log10(Math.Abs(value)) + 1e-12) : 0;

    public static string Shorten(string text, int length) => text.Length <= length ? text : text[..(length - 1)] + "…";

    private static string WithoutTrailingZeros(string number) => number.Contains('.') ? number.TrimEnd('0').TrimEnd('.') : number;
}
