namespace WpMec.Formats.Input.Values;

/// <summary>A unit in which to show values that are kept in SI units.</summary>
public sealed class DisplayUnit
{
    private readonly Unit unit;

    private DisplayUnit(Unit unit) => this.unit = unit;

    public string Symbol => unit.Symbol.Replace("_per_", "/", StringComparison.Ordinal).Replace('_', '/');

    public bool IsDecibel => unit.IsDecibel;

    /// <summary>The units that a parameter can be shown in.</summary>
    public static IReadOnlyList<DisplayUnit> For(Parameter parameter) => Among(Measure.Of(parameter).Allowed);

    /// <summary>The units that a result can be shown in, from its SI unit. A ratio has none.</summary>
    public static IReadOnlyList<DisplayUnit> For(string siUnit) => Among(siUnit switch
    {
        "" => [.. Units.Fraction, .. Units.Gain],
        "W" => Units.Power,
        "Hz" => Units.Frequency,
        "J" => Units.Energy,
        "bit/s" => Units.BitRate,
        "s" => [new("s"), new("ms", -3), new("us", -6)],
        _ => [new(siUnit), new("k" + siUnit, 3), new("M" + siUnit, 6), new("G" + siUnit, 9)],
    });

    /// <summary>Spelt as in a specification.</summary>
    public static DisplayUnit? Find(IReadOnlyList<DisplayUnit> units, string symbol) =>
        Units.Find([.. units.Select(each => each.unit)], symbol) is { } found ? new(found) : null;

    /// <summary>Reads a value as <c>--set</c> would, such as "30 dBm", into SI units.</summary>
    /// <exception cref="InputException">It is not one.</exception>
    public static double Parse(Parameter parameter, string text, Place place) =>
        Measure.Of(parameter).ReadOne(text) is var reading && reading.Problem is { } problem
            ? throw place.Error(problem)
            : reading.Value;

    public double FromSi(double value) => (unit.Revert?.Invoke(value) ?? value) / Math.Pow(10, unit.Exponent);

    public double ToSi(double shown) => (unit.Convert ?? (value => value))(shown * Math.Pow(10, unit.Exponent));

    private static DisplayUnit[] Among(Unit[] units) =>
        [.. units.Where(unit => unit is { Doubt: null, IsPrefix: false }).Select(unit => new DisplayUnit(unit))];
}
