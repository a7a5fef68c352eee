namespace WpMec;

/// <summary>A cell's parameters, by the names that files and flags use, in SI units. Instances never change.</summary>
public sealed class CellParameters
{
    private readonly ParameterSet given;
    private readonly Hardware hardware;
    private readonly ParameterSet inForce;

    private CellParameters(ParameterSet given, Hardware hardware) =>
        (this.given, this.hardware, inForce) = (given, hardware, hardware.Figures.Count == 0 ? given : hardware.Under(given));

    /// <summary>The paper's cell.</summary>
    public static CellParameters Defaults { get; } = new(new(), HardwarePresets.Ideal);

    /// <summary>The value in force, such as the gain <c>g1</c> that follows from the distance <c>d_e1</c>.</summary>
    /// <exception cref="ArgumentException">No parameter has this name.</exception>
    public double this[string name] => inForce[Find(name)];

    /// <summary>
    /// A copy with one parameter set. A gain replaces its distance, and a distance its gain; so do <c>n0</c> and
    /// <c>noise_density</c> each other. A limit such as <c>p_max</c> is lifted by <see cref="double.PositiveInfinity"/>.
    /// While only one of <c>w1</c> and <c>w2</c> is set, the other is 1 minus it.
    /// </summary>
    /// <exception cref="ArgumentException">No parameter has this name, or the value is outside its range.</exception>
    public CellParameters With(string name, double value)
    {
        Parameter parameter = Find(name);
        if (!parameter.Allows(value))
        {
            throw new ArgumentOutOfRangeException(
                nameof(value), value, $"{parameter} must be from {parameter.Min} to {parameter.Max}.");
        }

        ParameterSet copy = given.With(parameter, value);

        // A distance yields to its gain anyway, and stays readable.
        if (parameter.Alternative is { Dimension: not Dimension.Length } replaced)
        {
            copy.Remove(replaced);
        }

        return new(copy, hardware);
    }

    /// <summary>
    /// A copy with the devices of a preset, such as <c>nrf52840</c>, in place of any earlier one. A parameter that is set,
    /// before or after, overrides the preset.
    /// </summary>
    /// <exception cref="ArgumentException">No preset has this name.</exception>
    public CellParameters WithHardware(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(given, HardwarePresets.Find(name)
            ?? throw new ArgumentException($"'{name}' is not one of {string.Join(", ", HardwarePresets.Names)}.", nameof(name)));
    }

    /// <summary>A copy whose allocation maximises <paramref name="objective"/>.</summary>
    /// <exception cref="ArgumentException">It is none of the objectives.</exception>
    public CellParameters WithObjective(Objective objective)
    {
        ParameterSet copy = given.Clone();
        copy.Objective = Enum.IsDefined(objective) ? objective : throw new ArgumentOutOfRangeException(nameof(objective));
        return new(copy, hardware);
    }

    internal Cell ToCell() => inForce.ToCell() is { Weight1: >= 0, Weight2: >= 0 } cell
        ? cell
        : throw new ArgumentException("A weight above 1 needs the other weight to be set too.");

    private static Parameter Find(string name) => Parameter.Find(name) switch
    {
        null => throw new ArgumentException($"'{name}' is not one of {string.Join(", ", Parameter.OfFrame)}.", nameof(name)),
        { IsOfStore: true } => throw new ArgumentException(
            $"'{name}' is of a store, which carries energy from frame to frame. A cell is a single frame.", nameof(name)),
        { } parameter => parameter,
    };
}
