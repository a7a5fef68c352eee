using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Tables;

/// <summary>Finds a table whose columns the user has named, in their order or by their titles.</summary>
internal sealed class NamedColumns(IReadOnlyList<ColumnName> names, IReadOnlyList<Field> fields, Action<string> note)
{
    private readonly Column[] given = [.. names.Select((name, index) =>
        name.Skips ? new Column(index, "") { IsSkipped = true } : Column.Parse(index, name.Name, fields))];

    public (Func<RowSource> Layout, Header Header) Choose(TableLayouts layouts, Place file)
    {
        Candidate[] candidates =
            [.. layouts.Each.Select(layout => new Candidate(layout, FirstRow.Read(layout))).Where(each => each.Rows.Count > 0)];
        if (candidates.Length == 0)
        {
            throw file.Error("the file is empty.");
        }

        if (names.Any(name => name.Title is null) && names.Any(name => name.Title is not null))
        {
            throw file.Error("columns: name them all in their order, or all by their titles.");
        }

        if (Array.TrueForAll(given, column => column.Field is null))
        {
            throw file.Error("columns: " + Spelling.Unknown(
                "name", names.FirstOrDefault(name => !name.Skips)?.Name ?? "", [.. fields.Select(field => field.Name)]));
        }

        return names[0].Title is null ? InOrder(candidates, layouts.AreSheets) : ByTitle(candidates);
    }

    private static string Quoted(FirstRow row) => Wording.List(row.Cells.Select(cell => Wording.Quote(cell)));

    private static bool Matches(string title, string wanted) =>
        Spelling.Key(title) == Spelling.Key(wanted) || Spelling.Key(new Column(0, title).Stem()) == Spelling.Key(wanted);

    private (Func<RowSource>, Header) InOrder(Candidate[] candidates, bool areSheets)
    {
        Start[] starts =
            [.. candidates.Select(each => new Start(each, each.Rows.FindIndex(IsData))).Where(each => each.Index >= 0)];
        if (starts.Length == 0)
        {
            throw candidates[0].Rows[0].Place.Error("no row has numbers in the columns that are named.");
        }

        // With no header to show that there is one column, 10,20 is two numbers.
        Start widest = starts.MaxBy(each => each.Row.Cells.Count(FirstRow.IsNumber))!;
        bool isSeveral = !areSheets && given.Length == 1 && widest.Index == 0 && widest.Row.Cells.Count(FirstRow.IsNumber) > 1;
        Start start = starts.Where(each => !isSeveral && Fits(each)).MinBy(each => areSheets ? 0 : each.Row.Place.Line)
            ?? throw widest.Row.Place.Error($"the row has {Wording.Count(widest.Row.Cells.Length, "cell")}, "
                + $"but 'columns' names {given.Length}. Name every column, with _ for each one to skip.");

        FirstRow[] above = [.. start.Of.Rows.Take(start.Index).Where(row => !row.IsSeparatorHint)];
        Column[] columns = given;
        foreach (FirstRow row in above.Where(row => !row.IsComment && row.Cells.Length >= given.Length).TakeLast(2))
        {
            columns = Array.ConvertAll(columns, column => WithUnitOf(column, column.In(row.Cells), row.Place));
        }

        if (above.LastOrDefault(row => !row.IsComment) is { } header)
        {
            note($"{header.Place} ({Quoted(header)}) is taken for a header, which 'columns' replaces. "
                + $"The data start on {start.Row.Place.LineWord} {start.Row.Place.Line}.");
        }

        WarnOfNumberedHeader(start);

        // Comments are left for the table, which tells of any that looks like a row.
        int height = start.Of.Rows.Take(start.Index).ToList().FindLastIndex(row => !row.IsComment) + 1;
        return (start.Of.Layout, new(start.Row.Place, columns, height, OverData: true, UnderTitle: false));
    }

    private bool Fits(Start start) => start.Row.Cells.Skip(given.Length).All(cell => cell.Length == 0)
        && start.Of.Rows.Skip(start.Index).Any(row => row.Cells.Length >= given.Length && IsData(row));

    /// <summary>In doubt a row is data, where a fault is reported, and not a header, which is dropped.</summary>
    private bool IsData(FirstRow row)
    {
        string[] numeric = [.. given.Where(column => column.Field?.Measure is not null).Select(column => column.In(row.Cells))];
        if (row.IsComment && (row.Cells[0] is [_] or [_, ' ' or '#', ..] || given[0].Field?.Measure is not null))
        {
            return row.Cells[0] is "#N/A" or [_, not ' ', .., '!' or '?'] && !row.Cells[0].Contains(' ');
        }

        bool isRowOfGaps = row.Cells.Length >= given.Length && numeric.Length > 0
            && numeric.All(FirstRow.IsGap);
        bool isNumbered = row.Cells is ["", "0", ..] && row.Cells.Skip(1).Index().All(IsOwnIndex);
        return !isNumbered && (isRowOfGaps || numeric.Any(FirstRow.IsNumber) || !row.Cells.Any(cell => cell.Any(char.IsLetter))
            || (numeric.Length == 0 && given.Any(column => column.Field is not null && column.In(row.Cells).Any(char.IsDigit))));
    }

    private static bool IsOwnIndex((int Index, string Item) cell) => cell.Item == Wording.Count(cell.Index);

    /// <summary>pandas calls columns that have no names 0, 1, 2, which could as well be data.</summary>
    private void WarnOfNumberedHeader(Start start)
    {
        if (start.Index == 0 && start.Row.Cells.Index().All(IsOwnIndex)
            && start.Of.Rows.Skip(1).Any(row => row.Cells.Any(cell => cell.Contains('.'))))
        {
            note($"warning: {start.Row.Place} ({Quoted(start.Row)}) is read as data. If it is a header, delete it.");
        }
    }

    private (Func<RowSource>, Header) ByTitle(Candidate[] candidates)
    {
        var best = candidates
            .SelectMany(each => each.Rows.Select((row, index) => (each.Layout, Row: row, Index: index, each.Rows)))
            .MaxBy(each => (names.Count(name => each.Row.Titles.Any(title => Matches(title, name.Title!))),
                !each.Row.IsComment, -each.Row.Place.Line, each.Row.Cells.Length));
        Header header = Header.At(best.Rows, best.Index, titles => Rename(titles, best.Row));
        if (best.Row.Cells.All(FirstRow.IsNumber))
        {
            note($"warning: {header.Place} ({Quoted(best.Row)}) is taken for the header. "
                + "If it is data, list the columns in order.");
        }

        return (best.Layout, header);
    }

    private Column[] Rename(string[] titles, FirstRow row)
    {
        // A column that already has one of the new names gives way.
        Column[] columns = [.. titles.Select((title, index) => Column.Parse(index, title, fields)).Select(column =>
            column.Field is not null && Array.Exists(given, named => named.Field == column.Field)
                ? new Column(column.Index, column.Title)
                : column)];
        HashSet<int> picked = [];
        foreach ((ColumnName name, Column named) in names.Zip(given))
        {
            Column[] exact = [.. titles.Index().Where(each => each.Item == name.Title).Select(each => columns[each.Index])];
            Column[] found = exact.Length > 0
                ? exact
                : [.. titles.Index().Where(each => Matches(each.Item, name.Title!)).Select(each => columns[each.Index])];
            if (found is not [{ Index: int index }] || !picked.Add(index))
            {
                throw row.Place.Error(found.Length == 0
                    ? $"no column is headed {Wording.Quote(name.Title)}. The header has {Quoted(row)}."
                    : $"{Wording.Quote(name.Title)} must head one column, and be given one name.");
            }

            columns[index] = WithUnitOf(named with { Index = index }, titles[index], row.Place);
        }

        return columns;
    }

    /// <summary>A new name that has no unit keeps the one in the old title, or kilometres would become metres.</summary>
    public Column WithUnitOf(Column column, string title, Place place)
    {
        if (column is not { Field: { Measure: { } measure } field, Unit: null, Problem: null } || column.Stem() != column.Title)
        {
            return column;
        }

        string narrow = Column.Narrow(title).TrimEnd(')', ']');
        int bracket = narrow.AsSpan().LastIndexOfAny('(', '[');
        int split = bracket >= 0 ? bracket : narrow.AsSpan().LastIndexOfAny('_', ' ', '/');
        string symbol = narrow[(split + 1)..].Trim();
        bool fits = Units.Find(measure.Allowed, symbol) is { IsPrefix: false } && (split >= 0 || symbol.Length > 1);
        if (!fits && (bracket < 0 || symbol is "" or "-"))
        {
            return column;
        }

        Column withUnit = column.WithUnit(field, symbol);
        if (withUnit.Unit is not null)
        {
            note($"{place}: {column.Title} is read in {symbol}, as {Wording.Quote(title)} says.");
        }

        return withUnit;
    }

    private sealed record Candidate(Func<RowSource> Layout, List<FirstRow> Rows);

    /// <summary>Where the data begin in one layout.</summary>
    private sealed record Start(Candidate Of, int Index)
    {
        public FirstRow Row => Of.Rows[Index];
    }
}
