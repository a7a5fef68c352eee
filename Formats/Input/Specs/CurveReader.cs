using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Tables;
using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>
/// Reads a harvester's measured efficiency against its input power, at one of the frequencies that it was measured at.
/// </summary>
internal sealed class CurveReader(SpecContext context, Table table)
{
    /// <summary>Efficiencies further apart than this at one level are likelier two curves than two runs.</summary>
    private const double RepeatableWithin = 0.1;

    private static readonly Field Level = new(
        "level", new(Units.Level, "dBm", -200, 100),
        "input", "input_power", "input_level", "power", "power_in", "pin", "p_in", "rf_power");

    private static readonly Field Efficiency = new("efficiency", new(Units.Fraction, "", -1e6, 100), "eff", "eta", "pce");
    private static readonly Field Frequency = new("frequency", Measure.Of(Parameter.Carrier), "freq", "carrier");
    private static readonly Field[] Fields = [Level, Efficiency, Frequency];

    private string Source => table.HeaderPlace.Source;

    /// <param name="wanted">The frequency to be nearest to; null if there is no one such.</param>
    public static CurveHarvester? Read(SpecContext context, Entry entry, double? wanted) =>
        context.ReadTable(entry, Fields, table => new CurveReader(context, table).Read(wanted));

    /// <summary>From the file that a section names.</summary>
    public static CurveHarvester? Read(SpecContext context, Section section, double? wanted) =>
        context.ReadFile(section, Fields, table => new CurveReader(context, table).Read(wanted));

    private CurveHarvester? Read(double? wanted)
    {
        int problemsBefore = context.Problems.Count;
        List<Point> points = ReadPoints();
        if (context.Problems.Count > problemsBefore)
        {
            return null;
        }

        Point[] curve = OnePerLevel(NearestFrequency(AsFractions(points), wanted));
        if (curve.Length < 2)
        {
            throw table.HeaderPlace.Error("a harvester's curve needs at least two input levels.");
        }

        int negative = curve.Count(point => point.Efficiency < 0);
        string range = $"{Wording.Number(curve[0].Level)} to {Wording.Number(curve[^1].Level, "dBm")}";
        context.Note($"{Source}: the curve runs from {range}. "
            + "Below that nothing is harvested; above it the output stays at the last point's."
            + (negative > 0 ? $" Efficiencies below zero count as 0 ({Wording.Count(negative, "point")})." : ""));
        return new([.. curve.Select(point => point.Level)], [.. curve.Select(point => Math.Max(point.Efficiency, 0))]);
    }

    private List<Point> ReadPoints()
    {
        if (table.Find(Level) is not { } levels || table.Find(Efficiency) is not { } efficiencies)
        {
            throw table.HeaderPlace.Error(
                "a harvester's curve needs the columns level_dbm and efficiency, and may have frequency_mhz.");
        }

        Column? frequencies = table.Find(Frequency);
        List<Point> points = [];
        while (table.Read())
        {
            (Reading level, Reading efficiency) = (table.Number(levels), table.Number(efficiencies));
            if (level is { Unit: null, Value: not double.NaN })
            {
                throw table.Place.Error(
                    "the input level could be in dBm or in W. Name its column level_dbm, or give each value a unit.");
            }

            double? frequency = frequencies is null ? null : table.Number(frequencies).Value;
            points.Add(new(table.Place, frequency, level.Value, efficiency.Value, efficiency.Unit is null));
        }

        return points;
    }

    /// <summary>Bare efficiencies are percentages if any is above 1.</summary>
    private List<Point> AsFractions(List<Point> points)
    {
        bool percent = points.Exists(point => point is { IsBare: true, Efficiency: > 1 });
        if (points.Exists(point => point.IsBare))
        {
            context.Note(percent
                ? $"{Source}: efficiencies are read as percentages, since some are above 1."
                : $"{Source}: efficiencies are read as fractions, as none is above 1. Otherwise write 'efficiency (%)'.");
        }

        // Through decimal, so that 34.784 gives the same bits as 0.34784.
        points = points.ConvertAll(point =>
            percent && point.IsBare ? point with { Efficiency = (double)((decimal)point.Efficiency / 100) } : point);
        return points.Find(point => point.Efficiency > 1) is { } excess
            ? throw excess.Place.Error("the efficiency is above 100%.")
            : points;
    }

    private IEnumerable<Point> NearestFrequency(List<Point> points, double? wanted)
    {
        double[] measured = [.. points.Select(point => point.Frequency).OfType<double>().Distinct().Order()];
        if (measured.Length == 0)
        {
            return points;
        }

        if (measured.Length > 1 && wanted is null)
        {
            throw table.HeaderPlace.Error("the carrier varies, but one curve serves for all. Choose it with "
                + $"'harvester: {{curve: ..., frequency: {Megahertz(measured[0])}}}' "
                + $"from {Wording.List(measured.Select(Megahertz))}.");
        }

        double nearest = measured.MinBy(frequency => Math.Abs(frequency - (wanted ?? 0)));
        context.Note($"{Source}: using the curve measured at {Megahertz(nearest)}"
            + (wanted is { } target ? $", the nearest to {Megahertz(target)}." : "."));
        if (wanted is not null && Math.Abs(nearest - wanted.Value) > 0.1 * wanted)
        {
            context.Warn($"{Source} has no curve within 10% of {Megahertz(wanted.Value)}.");
        }

        return points.Where(point => point.Frequency == nearest);
    }

    /// <summary>A level that was measured more than once gets the mean of its efficiencies.</summary>
    private Point[] OnePerLevel(IEnumerable<Point> points)
    {
        Point[][] levels = [.. points.OrderBy(point => point.Level).GroupBy(point => point.Level, (_, same) => same.ToArray())];
        if (levels.MaxBy(Spread) is { } widest && Spread(widest) > 0)
        {
            string remark = $"{Source}: repeated measurements are replaced by their mean, at "
                + $"{Wording.Count(levels.Count(same => same.Length > 1), "level")}. They differ most at "
                + $"{Wording.Number(widest[0].Level, "dBm")}, by {Wording.Number(100 * Spread(widest))} percentage points.";
            context.Note(
                Spread(widest) > RepeatableWithin ? $"warning: {remark} Are they of one harvester and one load?" : remark);
        }

        // Through decimal, so that the mean of 5.1% and 5.3% has the same bits as 5.2%.
        return Array.ConvertAll(levels, same => Spread(same) == 0
            ? same[0]
            : same[0] with { Efficiency = (double)same.Average(point => (decimal)point.Efficiency) });
    }

    private static double Spread(Point[] same) => same.Max(point => point.Efficiency) - same.Min(point => point.Efficiency);

    private static string Megahertz(double frequency) => Wording.Number(frequency / 1e6, "MHz");

    /// <param name="IsBare">The efficiency came with no unit.</param>
    private sealed record Point(Place Place, double? Frequency, double Level, double Efficiency, bool IsBare);
}
