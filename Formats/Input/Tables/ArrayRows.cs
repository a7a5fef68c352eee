using WpMec.Formats.Input.Arrays;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <param name="At">The element in a row, counted from 0.</param>
internal sealed record ArrayColumn(Column Column, bool IsComplex, Func<long, Element> At)
{
    /// <summary>Only the amplitude of a link has a power gain as its squared magnitude, and only if it is not in dB.</summary>
    public bool IsChannel { get; } = IsComplex && Column.Unit is null
        && Array.Exists(Parameter.Links, link => link.Gain.Name == Column.Field?.Name);
}

/// <summary>Columns of arrays. Their names and numbers are known, so nothing about them is guessed from their text.</summary>
internal sealed record ArrayTable(Place Place, long Rows, ArrayColumn[] Columns)
{
    public (Func<RowSource>, Header) Describe(Action<string> note)
    {
        string[] channels = [.. Columns.Where(each => each.IsChannel).Select(each => each.Column.Title)];
        if (channels.Length > 0)
        {
            note($"{Place}: complex channels are read as their squared magnitudes: {Wording.List(channels)}.");
        }

        ArrayTable kept = this with { Columns = Array.FindAll(Columns, each => !each.Column.IsSkipped) };
        Column[] columns = [.. kept.Columns.Select((each, index) => each.Column with { Index = index })];
        return (() => new ArrayRows(kept), new(Place, columns, Height: 0, OverData: true, UnderTitle: false));
    }
}

/// <summary>The rows of a NumPy or MATLAB table, in digits that read back to the stored bits.</summary>
internal sealed class ArrayRows(ArrayTable table) : RowSource
{
    private long row;

    public override bool MayEndInTotals => false;

    /// <summary>A row of NaN keeps its place, so that the results line up with the array.</summary>
    protected override bool SkipsBlankRows => false;

    public override DecimalMarks CreateMarks() => DecimalMarks.PointOnly();

    protected override string[]? Read()
    {
        if (row == table.Rows)
        {
            return null;
        }

        Place = new(table.Place.Source, (int)Math.Min(row + 1, int.MaxValue), "row");
        string[] cells = ArrayFile.Guard(Place, () => Array.ConvertAll(table.Columns, Text));
        row++;
        return cells;
    }

    private string Text(ArrayColumn column)
    {
        (string? text, double real, double imaginary) = column.At(row);
        return text is not null ? text.Trim()
            : double.IsNaN(real) || double.IsNaN(imaginary) ? ""
            : column.IsChannel ? Element.Digits((real * real) + (imaginary * imaginary))
            : imaginary == 0 ? Element.Digits(real)
            : column.Column.Field is null ? Written(real, imaginary)
            : throw Place.Error($"{Wording.Shorten(column.Column.Title)}: {Written(real, imaginary)} is complex, which only a "
                + "channel (g1, g2, h1 or h2) without a unit may be. Save the real number that is meant.");
    }

    private static string Written(double real, double imaginary) =>
        $"{Element.Digits(real)}{(imaginary < 0 ? "" : "+")}{Element.Digits(imaginary)}j";
}
