namespace WpMec.Formats.Input.Specs;

/// <summary>Catches altitudes that only some positions have, which would leave the others far below them, at 0.</summary>
internal static class SiteHeights
{
    /// <summary>In metres. Devices that are all higher than this are hardly measured from the floor.</summary>
    private const double HighestMounting = 30;

    /// <param name="tables">The devices come first.</param>
    public static void Check(SpecContext context, PositionTable[] tables)
    {
        PositionTable? given = tables.Where(table => Heights(table).Any()).MaxBy(Lowest);
        if (given is null || Array.Find(tables, table => table.Rows.Exists(row => row.Height is null)) is not { } lacking)
        {
            return;
        }

        bool areAltitudes =
            given.Columns!.Height is not { } column || Spelling.Key(column.Title).StartsWith("alt", StringComparison.Ordinal);
        bool areHigh = Lowest(given) > HighestMounting;
        if (!areHigh && !(areAltitudes && Heights(given).Any(height => height != 0)))
        {
            return;
        }

        (double least, double most) = (Heights(given).Min(), Heights(given).Max());
        string range = least == most ? Wording.Number(most, "m") : $"{Wording.Number(least)} to {Wording.Number(most, "m")}";
        Place place = lacking.PlaceOf(lacking.Rows.Find(row => row.Height is null));
        string cause =
            $"{lacking.Entry.Key}: this position has no height, so it is at 0 m, but '{given.Entry.Key}' has heights of "
            + $"{range}. Give every position a z or altitude from the same level, or give none.";

        // A server on a mast or a drone is high above devices that really are on the ground.
        if ((areAltitudes || given.IsGeographic) && Heights(tables[0]).Any() && Lowest(tables[0]) > HighestMounting)
        {
            context.Problems.Add(place, cause);
        }
        else
        {
            context.Warn($"{place}: {cause}");
        }
    }

    private static IEnumerable<double> Heights(PositionTable table) => table.Rows.Select(row => row.Height).OfType<double>();

    private static double Lowest(PositionTable table) => Heights(table).Min(Math.Abs);
}
