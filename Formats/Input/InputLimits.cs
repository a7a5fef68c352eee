namespace WpMec.Formats.Input;

/// <summary>How much input is read before it is refused. docs/input.md states each of these.</summary>
public static class InputLimits
{
    public const int Problems = 20;

    /// <summary>YAML, with every alias written out.</summary>
    public const int YamlCharacters = 8 * Megabyte;

    /// <summary>A specification with all its data inline, which is also the most that it may take from files.</summary>
    public const int SpecificationBytes = 256 * Megabyte;
    public const int Nesting = 32;

    /// <summary>A table that is streamed, not held.</summary>
    public const long StreamedBytes = 64_000L * Megabyte;

    /// <summary>What arrives through a pipe, and a workbook once unpacked.</summary>
    public const long UnpackedBytes = 2_000L * Megabyte;

    /// <summary>A table that a specification names or holds.</summary>
    public const int TableRows = 2_000_000;
    public const int TimelineRows = 10_000_000;

    /// <summary>Of the stores' parameters that move together, as in a zip. Each is checked.</summary>
    public const int StoreCombinations = 10_000_000;
    public const int Walls = 100_000;
    public const int ImageBytes = 20 * Megabyte;
    public const int ImagePixels = 100_000_000;
    public const int Columns = 1000;
    public const int RowCharacters = Megabyte;
    public const int LinesAboveHeader = 100;
    public const int NameCharacters = 200;

    private const int Megabyte = 1_000_000;

    public static string InMegabytes(long bytes) => Wording.Count(bytes / Megabyte) + " MB";
}
