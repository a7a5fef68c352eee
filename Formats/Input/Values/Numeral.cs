using System.Globalization;
using System.Text;

namespace WpMec.Formats.Input.Values;

/// <summary>The number at the start of a text, as people write numbers, and what follows it.</summary>
/// <param name="Digits">With a plain sign and decimal point, and no grouping.</param>
/// <param name="Problem">Why the text is no number; it completes a sentence that starts with the text.</param>
internal readonly record struct Numeral(string Digits, int Exponent, string Suffix, string? Problem = null)
{
    public const string NotANumber = "is not a number.";

    private const string Minuses = "-\u2212\u2013\u2014\u2010\u2011";
    private const string GroupMarks = " \u00A0\u202F\u2009'\u2019_";
    private const int LargestExponent = 100_000;

    private static readonly string[] ExponentMarks = ["e", "E", "*10^", "x10^", "×10^", " x 10^", " × 10^", " * 10^"];

    public bool IsZero => !Digits.AsSpan().ContainsAnyInRange('1', '9');

    public static Numeral Read(string written, DecimalMarks marks)
    {
        ReadOnlySpan<char> text =
            Spelling.Trim(Ascii.IsValid(written) ? written : string.Concat(written.Select(Spelling.Narrow)));
        string sign = TakeSign(ref text);
        ReadOnlySpan<char> mantissa = TakeMantissa(ref text);
        bool isPowerOfTen = mantissa is "10" && text.StartsWith('^');
        int? exponent = TakeExponent(ref text, isPowerOfTen ? ["^"] : ExponentMarks);
        if (!mantissa.ContainsAnyInRange('0', '9'))
        {
            return Refused(NotANumber);
        }

        Numeral plain = Ungroup(isPowerOfTen && exponent is not null ? "1" : mantissa, marks, exponent is not null);
        return plain with { Digits = sign + plain.Digits, Exponent = exponent ?? 0, Suffix = text.Trim().ToString() };
    }

    /// <summary>The nearest double to this number times ten to the power <paramref name="shift"/>.</summary>
    public double Value(int shift) =>
        double.Parse(FormattableString.Invariant($"{Digits}e{Exponent + shift}"), CultureInfo.InvariantCulture);

    private static Numeral Refused(string problem) => new("", 0, "", problem);

    private static string TakeSign(ref ReadOnlySpan<char> text)
    {
        bool negative = text.Length > 0 && Minuses.Contains(text[0]);
        text = negative || text.StartsWith('+') ? text[1..] : text;
        return negative ? "-" : "";
    }

    private static ReadOnlySpan<char> TakeMantissa(scoped ref ReadOnlySpan<char> text)
    {
        int end = 0;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] == '.' || JoinsDigits(text, end)))
        {
            end++;
        }

        ReadOnlySpan<char> mantissa = text[..end];
        text = text[end..];
        return mantissa;
    }

    private static bool JoinsDigits(ReadOnlySpan<char> text, int index) =>
        (text[index] == ',' || GroupMarks.Contains(text[index])) && index + 1 < text.Length && char.IsAsciiDigit(text[index + 1]);

    private static int? TakeExponent(ref ReadOnlySpan<char> text, string[] exponentMarks)
    {
        foreach (string mark in exponentMarks)
        {
            ReadOnlySpan<char> rest = text.StartsWith(mark, StringComparison.Ordinal) ? text[mark.Length..] : [];
            int sign = TakeSign(ref rest) == "-" ? -1 : 1;
            int length = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : rest.Length;
            if (length > 0)
            {
                text = rest[length..];
                return sign * (int)Math.Min(double.Parse(rest[..length], CultureInfo.InvariantCulture), LargestExponent);
            }
        }

        return null;
    }

    private static Numeral Ungroup(ReadOnlySpan<char> mantissa, DecimalMarks marks, bool hasExponent)
    {
        // The last mark is the decimal one, unless it repeats, as in 1,000,000.
        int mark = mantissa.LastIndexOfAny('.', ',');
        mark = mark >= 0 && mantissa.Count(mantissa[mark]) == 1 ? mark : -1;
        ReadOnlySpan<char> whole = mark < 0 ? mantissa : mantissa[..mark];
        ReadOnlySpan<char> fraction = mark < 0 ? [] : mantissa[(mark + 1)..];
        if (fraction.ContainsAnyExceptInRange('0', '9') || WithoutGroups(whole) is not { } digits)
        {
            return Refused("is not one number.");
        }

        bool couldGroup = !hasExponent && fraction.Length == 3 && whole is [not '0', ..] && whole.Length <= 3;
        if (mark >= 0 && !marks.Accept(mantissa[mark], couldGroup))
        {
            string markName = mantissa[mark] == ',' ? "comma" : "point";
            return Refused(couldGroup
                ? $"is ambiguous: the {markName} could mark thousands or decimals. "
                    + $"Write {digits}{fraction} or {digits}.{fraction}0."
                : $"is ambiguous: the comma could mark decimals or part two values. For one value, write {digits}.{fraction}.");
        }

        return new($"0{digits}.{fraction}", 0, "");
    }

    /// <summary>Null unless the digits stand in groups of three with one kind of mark between them.</summary>
    private static string? WithoutGroups(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return whole.ToString();
        }

        string[] groups = whole.ToString().Split(whole[first]);
        bool regular = first is >= 1 and <= 3 && whole[0] != '0'
            && groups.Skip(1).All(group => group.Length == 3 && group.All(char.IsAsciiDigit));
        return regular ? string.Concat(groups) : null;
    }
}
