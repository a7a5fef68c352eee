namespace WpMec;

/// <summary>A cell's parameters, by the names that files and flags use, in SI units. Instances never change.</summary>
public sealed class CellParameters
{
    private readonly ParameterSet given;

    private CellParameters(ParameterSet given) => this.given = given;

    /// <summary>The paper's cell.</summary>
    public static CellParameters Defaults { get; } = new(new());

    /// <summary>The value in force, such as the gain <c>g1</c> that follows from the distance <c>d_e1</c>.</summary>
    /// <exception cref="ArgumentException">No parameter has this name.</exception>
    public double this[string name] => given[Find(name)];

    /// <summary>
    /// A copy with one parameter set. A gain replaces its distance, and a distance its gain.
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
        foreach ((Parameter gain, _) in Parameter.Links.Where(link => link.Distance == parameter))
        {
            copy.Remove(gain);
        }

        return new(copy);
    }

    internal Cell ToCell() => given.ToCell() is { Weight1: >= 0, Weight2: >= 0 } cell
        ? cell
        : throw new ArgumentException("A weight above 1 needs the other weight to be set too.");

    private static Parameter Find(string name) =>
        Parameter.Find(name)
            ?? throw new ArgumentException($"'{name}' is not one of {string.Join(", ", Parameter.All)}.", nameof(name));
}
