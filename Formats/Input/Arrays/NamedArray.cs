namespace WpMec.Formats.Input.Arrays;

/// <summary>A named array, known by its header. Its values are not touched until it is opened.</summary>
/// <param name="Name">Empty for the one array of an .npy file.</param>
internal sealed record NamedArray(string Name, long[] Shape)
{
    /// <summary>What it is, unless plain numbers.</summary>
    public string Kind { get; init; } = "";

    /// <summary>How to make it readable, if it holds no numbers that can be read.</summary>
    public string? Advice { get; init; }

    /// <summary>Gives the element at an index, counted in the order of storage.</summary>
    public Func<Func<long, Element>>? Open { get; init; }

    /// <summary>The fields of a struct or of a structured array.</summary>
    public Func<List<NamedArray>>? OpenFields { get; init; }

    public bool IsText { get; init; }

    public bool IsComplex { get; init; }

    public bool IsColumnMajor { get; init; }

    public long Count { get; } = CountOf(Shape);

    /// <summary>The shape without its dimensions of length 1.</summary>
    public long[] Extents { get; } = Array.FindAll(Shape, length => length != 1);

    public bool IsVector => Open is not null && Count > 0 && Extents.Length <= 1;

    public string Description => string.Join(' ', new[]
    {
        Shape.Length == 0 && Kind == "" ? "scalar" : string.Join('x', Shape), IsComplex ? "complex" : "", Kind,
    }.Where(part => part.Length > 0));

    public override string ToString() => $"{Wording.Shorten(Name)} ({Description})";

    private static long CountOf(long[] shape) => Array.Exists(shape, length => length < 0)
        ? throw new InvalidDataException("it claims a negative size")
        : shape.Aggregate(1L, (count, length) => checked(count * length));
}
