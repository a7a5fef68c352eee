using System.Globalization;

namespace WpMec.Formats.Input.Tables;

/// <summary>R's write.table starts each row with a label for which the header has no title.</summary>
internal static class RowLabels
{
    /// <summary>Rows are also one too long when a comma splits a number, so it takes more than that.</summary>
    public static bool Lead(FirstRow[] rows, Column[] columns)
    {
        if (rows.Length == 0 || rows.Any(row => row.Cells.Length != columns.Length + 1 || row.Cells[0] == "")
            || rows.All(row => row.Cells[^1] == "") || rows.DistinctBy(row => row.Cells[0]).Count() < rows.Length)
        {
            return false;
        }

        bool HasTextForNumber(int shift) => columns.Any(column => column.Field?.Measure is not null
            && rows.Select(
                row => row.Cells[column.Index + shift]).Any(cell => !FirstRow.IsNumber(cell) && !FirstRow.IsGap(cell)));

        long[] numbers = [.. rows.Select(row =>
            long.TryParse(row.Cells[0], NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : -1)];
        bool areCounted =
            rows.Length > 1 && numbers[0] is 0 or 1 && numbers.Index().All(each => each.Item == numbers[0] + each.Index);
        return !HasTextForNumber(shift: 1) && (HasTextForNumber(shift: 0)
            || (rows.All(row => row.StartsQuoted) && !numbers.Contains(-1))
            || (areCounted && !rows[0].MaySplitNumbers));
    }
}
