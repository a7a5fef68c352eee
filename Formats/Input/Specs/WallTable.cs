using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Geometry;
using WpMec.Formats.Input.Tables;
using WpMec.Planning.Sites;
using static WpMec.Formats.Input.Specs.WallColumns;

namespace WpMec.Formats.Input.Specs;

/// <summary>A site's walls as they were written, before <see cref="WallMap"/> puts them on its map.</summary>
internal sealed class WallTable
{
    public const string Key = "walls";

    private const string Both = "give a loss or a material, not both.";

    /// <summary>These may stand beside the table, for the rows that do not give their own.</summary>
    private static readonly string[] DefaultKeys = [Loss.Name, Material.Name, Bottom.Name, Top.Name];
    private static readonly string[] Labels = ["id", "name", "description"];

    private readonly SpecContext context;
    private readonly WallMaterials materials;
    private (double Energy, double Data)? usualLoss;
    private double usualBottom = double.NegativeInfinity;
    private double usualTop = double.PositiveInfinity;

    private WallTable(SpecContext context, Entry entry, ParameterSet parameters) =>
        (this.context, Entry, materials) = (context, entry, new(context, parameters));

    public Entry Entry { get; }

    /// <summary>Each straight piece, in the table's own coordinates.</summary>
    public List<(Wall Wall, Place Place)> Rows { get; } = [];

    /// <summary>None if there are no rows.</summary>
    public WallColumns? Columns { get; private set; }

    /// <summary>The EPSG code that its geometries give; 0 for none.</summary>
    public int Srid { get; private set; }

    /// <returns>Null if there are no walls.</returns>
    public static WallTable? Read(SpecContext context, Entry? entry, ParameterSet parameters)
    {
        WallTable? walls = entry is null ? null : new WallTable(context, entry, parameters).ReadAll();
        walls?.materials.WarnOfOtherBands();
        return walls is { Rows.Count: > 0 } ? walls : null;
    }

    private static double? Optional(Table table, Field field) =>
        table.Find(field) is { } column && table.Text(column) != "" ? table.Number(column).Value : null;

    private WallTable? ReadAll()
    {
        bool isFile = Entry.Value.Has(TableReference.File);
        if (!isFile && !Entry.Value.Has(InlineRows.RowsKey))
        {
            return context.ReadTable(Entry, Fields, ReadRows, Unnamed);
        }

        string[] tableKeys = isFile ? TableReference.Keys : [InlineRows.ColumnsKey, InlineRows.RowsKey];
        Section section = new(context, Entry, [.. tableKeys, .. DefaultKeys]);
        if (!ReadDefaults(section))
        {
            return null;
        }

        return isFile ? context.ReadFile(section, Fields, ReadRows)
            : section[InlineRows.ColumnsKey] is null ? context.ReadTable(section[InlineRows.RowsKey]!, Fields, ReadRows, Unnamed)
            : context.ReadTable(Entry with { Value = new PartOfMap(Entry.Value, tableKeys) }, Fields, ReadRows);
    }

    private bool ReadDefaults(Section section)
    {
        int problemsBefore = context.Problems.Count;
        usualBottom = context.Number(section[Bottom.Name], Bottom.Measure!) ?? usualBottom;
        usualTop = context.Number(section[Top.Name], Top.Measure!) ?? usualTop;
        if (context.Number(section[Loss.Name], Loss.Measure!) is { } loss)
        {
            usualLoss = (loss, loss);
            section.Refuse(Both, Material.Name);
        }
        else if (context.Text(section[Material.Name]) is { } name && (usualLoss = materials.Find(name)) is null)
        {
            context.Problems.Add(section[Material.Name]!.Place, WallMaterials.Unknown(name));
        }

        return context.Problems.Count == problemsBefore;
    }

    private WallTable ReadRows(Table table)
    {
        FirstOfMany defaulted = new(), heights = new();
        while (table.Read())
        {
            if (Columns is null)
            {
                Columns = new(table);
                TellUnused(table);
            }

            Outline? outline = Columns.Read(table);
            if (ReadKind(table, defaulted) is { } kind && outline is not null)
            {
                AddPieces(table, outline, kind);
                if (outline.Lines[0][0].Z is < 0 or > 0)
                {
                    heights.Add(table.Place, "the heights of a line's points are not used. A wall's are z_min and z_max.");
                }
            }
        }

        if (table.Rows == 0 && !table.IsInline)
        {
            context.Warn($"{table.HeaderPlace.Source}: the table has no walls.");
        }

        defaulted.Tell(context.Note);
        heights.Tell(context.Note);
        return this;
    }

    /// <summary>The row's losses and heights, on a wall that has no ends yet.</summary>
    private Wall? ReadKind(Table table, FirstOfMany defaulted)
    {
        string Text(Field field) => table.Find(field) is { } column ? table.Text(column) : "";

        // A bare list has one place for either.
        (string loss, string material) = (Text(Loss), Text(Material));
        (double Energy, double Data)? losses = loss == "" && material == "" ? usualLoss
            : materials.Find(loss == "" ? material : loss) ?? (Optional(table, Loss) is { } given ? (given, given) : null);
        (double bottom, double top) = (Optional(table, Bottom) ?? usualBottom, Optional(table, Top) ?? usualTop);
        string? problem = loss != "" && material != "" ? Both
            : losses is null && material != "" ? WallMaterials.Unknown(material)
            : losses is null ? $"the wall has no loss or material. Give it one, or give all of them one under '{Key}'."
            : bottom > top ? $"z_min, {Wording.Number(bottom, "m")}, is above z_max, {Wording.Number(top, "m")}."
            : null;
        if (problem is not null)
        {
            table.Report(problem);
            return null;
        }

        if (loss == "" && material == "" && !table.IsInline && (table.Find(Loss) ?? table.Find(Material)) is not null)
        {
            defaulted.Add(table.Place, "the wall has no loss or material of its own, so it takes the default.");
        }

        (double energy, double data) = (losses!.Value.Energy, Optional(table, DataLoss) ?? losses.Value.Data);
        return new(0, 0, 0, 0, energy, bottom, top) { DataLossDb = data == energy ? null : data };
    }

    private void AddPieces(Table table, Outline outline, Wall kind)
    {
        if (Rows.Count > 0 && outline.Srid != Srid)
        {
            table.Report("the line has another SRID than the rows above it.");
            return;
        }

        Srid = outline.Srid;
        foreach ((double X, double Y, double Z)[] line in outline.Lines)
        {
            // Drawing programs repeat points along a line.
            int before = Rows.Count;
            Rows.AddRange(line.Zip(line.Skip(1), (from, to) => kind with { X1 = from.X, Y1 = from.Y, X2 = to.X, Y2 = to.Y })
                .Where(piece => piece.Length > 0).Select(piece => (piece, table.Place)));
            if (Rows.Count == before)
            {
                table.Report(WallMap.NoLength);
            }
        }

        if (Rows.Count > InputLimits.Walls)
        {
            throw table.Place.Error($"the site has more than the limit of {Wording.Count(InputLimits.Walls)} walls.");
        }
    }

    private void TellUnused(Table table)
    {
        string[] names = [.. Fields.Where(field => field.Measure is not null || field == Material).Select(field => field.Name)];
        Column[] unused = [.. table.Columns.Where(each => !Columns!.IsUsed(each) && !Labels.Contains(Spelling.Key(each.Title)))];
        if (table.IsInline)
        {
            Array.ForEach(unused, column => context.Report(Entry, column.Field is null
                ? Spelling.Unknown("name", column.Title, names)
                : $"{Wording.Quote(column.Title)} is a second way to say where a wall is. Use one way in every row."));
        }
        else if (unused.Length > 0)
        {
            IEnumerable<string> described = unused.Select(column => column.Describe(names.Where(name => name.Length > 3)));
            context.Note($"{table.HeaderPlace.Source}: columns that are not used: {Wording.List(described)}.");
        }
    }

    private sealed class PartOfMap(Node map, string[] keys) : Node
    {
        public override NodeKind Kind => NodeKind.Map;

        public override Place Place => map.Place;

        public override string Text => "";

        public override IEnumerable<Node> Items => [];

        public override IEnumerable<Entry> Entries => map.Entries.Where(entry => keys.Contains(entry.Key));
    }
}
