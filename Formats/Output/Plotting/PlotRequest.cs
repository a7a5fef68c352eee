using System.Globalization;
using System.Text.RegularExpressions;
using WpMec.Formats.Input;
using WpMec.Formats.Output.Plots;

namespace WpMec.Formats.Output.Plotting;

/// <summary>What was asked of an axis or a colour bar. Whatever is left out is chosen to suit the results.</summary>
public sealed record AxisRequest(params IReadOnlyList<string> Columns)
{
    public bool? Logarithmic { get; init; }

    public string? Unit { get; init; }

    public string? Label { get; init; }
}

/// <summary>The flags of <c>wpmec plot</c>.</summary>
public sealed partial record PlotRequest
{
    private const double LeastInches = 2, MostInches = 20;

    public AxisRequest X { get; init; } = new();

    public AxisRequest Y { get; init; } = new();

    /// <summary>A heat map's colours.</summary>
    public AxisRequest Z { get; init; } = new();

    public IReadOnlyList<string> By { get; init; } = [];

    public string? Panels { get; init; }

    /// <summary>Each is <c>NAME=VALUE</c>, or has several values between commas.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    public bool Stack { get; init; }

    public string? Title { get; init; }

    /// <summary>What the legend calls each directory.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public string? Width { get; init; }

    public string? Height { get; init; }

    /// <summary>A length on paper, in a figure's pixels.</summary>
    internal static int? Pixels(string flag, string? length)
    {
        if (length is null)
        {
            return null;
        }

        Match parts = Length().Match(length);
        double inches = !parts.Success ? 0 : double.Parse(parts.Groups[1].Value, CultureInfo.InvariantCulture)
            / parts.Groups[2].Value switch { "cm" => 2.54, "mm" => 25.4, "pt" => 72, _ => 1 };
        return inches is >= LeastInches and <= MostInches ? (int)Math.Round(inches * Figure.PixelsPerInch)
            : throw new Place(flag).Error(
                $"{Wording.Quote(length)} is not a length from 2in to 20in, such as 3.5in, 88mm or 252pt.");
    }

    /// <summary>For a POSIX shell in the results' directory. It has only the flags that a report sets.</summary>
    internal string Command(string file)
    {
        (string Flag, string? Value)[] flags =
        [
            ("--x", Joined(X.Columns)), ("--y", Joined(Y.Columns)), ("--z", Joined(Z.Columns)), ("--by", Joined(By)),
            ("--panels", Panels), .. Where.Select(filter => ("--where", (string?)filter)),
        ];
        return "wpmec plot ." + string.Concat(flags.Where(flag => flag.Value is not null)
            .Select(flag => $" {flag.Flag} {Quoted(flag.Value!)}")) + (Stack ? " --stack" : "") + " --out " + Quoted(file);

        static string? Joined(IReadOnlyList<string> names) => names.Count == 0 ? null : string.Join(',', names);
    }

    private static string Quoted(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-+=.,/".Contains(letter))
            ? word
            : "'" + word.Replace("'", @"'\''", StringComparison.Ordinal) + "'";

    [GeneratedRegex(@"^ *([0-9]*\.?[0-9]+) *(in|cm|mm|pt) *$")]
    private static partial Regex Length();
}
