namespace WpMec.Formats.Input.Cells;

/// <summary>A cell of the user's table as the output repeats it: text, or a parameter's value in SI units.</summary>
/// <param name="Number">NaN where the parameter was not given.</param>
public readonly record struct InputValue(string? Text, double Number = double.NaN);

/// <summary>Some consecutive cells, each with the row that it came from.</summary>
public sealed class InputBatch(int capacity, int columns)
{
    private readonly InputValue[] values = new InputValue[capacity * columns];

    public CellBatch Cells { get; } = new(capacity);

    /// <summary>Where each row was written; none for a cell that no file gave.</summary>
    public Place?[] Places { get; } = new Place?[capacity];

    public Span<InputValue> Row(int row) => values.AsSpan(row * columns, columns);
}
