using WpMec.Formats.Input;
using WpMec.Formats.Input.Values;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sampling;

/// <summary>A parameter or a result in the unit that it is shown in.</summary>
/// <param name="Unit">None for the SI unit.</param>
internal sealed record ShownQuantity(ChartAxis Axis, DisplayUnit? Unit)
{
    public bool IsDecibel => Unit?.IsDecibel == true;

    /// <summary>In the unit asked for, or else the one that the sweep was written in.</summary>
    public static ShownQuantity Of(Parameter parameter, SweepSpec spec, string? symbol = null, string flag = "display_units") =>
        (symbol ?? spec.DisplayUnits.GetValueOrDefault(parameter)) is { } chosen
            ? In(ChartAxis.Of(parameter), DisplayUnit.For(parameter), chosen, flag)
            : new(ChartAxis.Of(parameter), null);

    public static ShownQuantity Of(ChartAxis result, string? symbol, string flag) =>
        symbol is null ? new(result, null) : In(result, DisplayUnit.For(result.Unit), symbol, flag);

    public static double Read(Parameter parameter, string text) => DisplayUnit.Parse(parameter, text, new("--where"));

    public double[] Convert(double[] values) => Unit is null ? values : Array.ConvertAll(values, Unit.FromSi);

    /// <summary>Such as "24 dBm".</summary>
    public string Tell(double value) => double.IsInfinity(value) ? Wording.NoLimit
        : Unit is null || (IsDecibel && value == 0) ? Readable.Quantity(value, Unit is null ? Axis.Unit : "", digits: 5)
        : Readable.Number(Unit.FromSi(value), digits: 5) + " " + Axis.Unit;

    private static ShownQuantity In(ChartAxis axis, IReadOnlyList<DisplayUnit> units, string symbol, string flag)
    {
        if (symbol == axis.Unit)
        {
            return new(axis with { KeepsUnit = true }, null);
        }

        DisplayUnit unit = DisplayUnit.Find(units, symbol) ?? throw new Place(flag).Error(
            $"{axis.ShortName ?? axis.Name} cannot be shown in {Wording.Quote(symbol)}."
            + (units.Count == 0 ? "" : $" Its units are {Wording.List(units.Select(known => known.Symbol).Distinct())}."));
        string shown = unit.Symbol is ['u', _, ..] ? "µ" + unit.Symbol[1..] : unit.Symbol;
        Interval covers = unit.IsDecibel ? Interval.Empty
            : Interval.Of(unit.FromSi(axis.Covers.Min), unit.FromSi(axis.Covers.Max));
        return new(axis with { Unit = shown, KeepsUnit = true, Covers = covers }, unit);
    }
}
