using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;
using WpMec.Formats.Input.Values;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads a site's walls.</summary>
internal static class WallTable
{
    public const string Key = "walls";

    public static readonly Measure Loss = FadingReader.Shadowing with { Max = 1000 };

    public static readonly string[] Names = ["x1", "y1", "x2", "y2", "loss", "data_loss", "z_min", "z_max"];

    private static readonly Field[] Fields =
        [.. Names.Select(name => new Field(name, name.EndsWith("loss", StringComparison.Ordinal) ? Loss : Measure.Coordinate))];

    public static List<Wall>? Read(SpecContext context, Entry? entry) =>
        entry is null ? null : context.ReadTable(entry, Fields, table =>
        {
            double? Optional(int field) =>
                table.Find(Fields[field]) is { } column && !table.TakesDefault(column) ? table.Number(column).Value : null;
            double Required(int field) => Optional(field) ?? throw table.Place.Error($"the wall has no {Names[field]}.");

            List<Wall> walls = [];
            while (table.Read())
            {
                walls.Add(new(
                    Required(0), Required(1), Required(2), Required(3), Required(4),
                    Optional(6) ?? double.NegativeInfinity, Optional(7) ?? double.PositiveInfinity)
                { DataLossDb = Optional(5) });
            }

            return walls;
        },
        Names[..5]);
}
