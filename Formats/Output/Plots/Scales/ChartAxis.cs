namespace WpMec.Formats.Output.Plots.Scales;

/// <summary>What an axis or a colour bar measures. The title may give the unit a prefix.</summary>
internal sealed record ChartAxis(string Name, string Unit = "")
{
    /// <summary>Stands in for a name that does not fit.</summary>
    public string? ShortName { get; init; }

    /// <summary>Ignored unless every value is positive.</summary>
    public bool Logarithmic { get; init; }

    /// <summary>Values that the axis reaches whatever the data.</summary>
    public Interval Covers { get; init; } = Interval.Empty;

    /// <summary>Labels for the positions 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public static ChartAxis Of(Parameter parameter) =>
        new(parameter.Description.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
            ? parameter.Description
            : parameter.Description + ", " + parameter.Name, parameter.Unit)
        {
            ShortName = parameter.Name,
        };

    /// <summary>This axis, logarithmic if the values span more than a factor of 20.</summary>
    public ChartAxis Suiting(Interval values) => this with { Logarithmic = values.Min > 0 && values.Max > 20 * values.Min };
}
