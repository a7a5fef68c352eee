namespace WpMec.Formats.Output.Plots.Scales;

/// <summary>What an axis or a colour bar measures. The title may give the unit a prefix.</summary>
internal sealed record ChartAxis(string Name, string Unit = "")
{
    /// <summary>Stands in for a name that does not fit.</summary>
    public string? ShortName { get; init; }

    /// <summary>Whether the unit was asked for, and so takes no prefix.</summary>
    public bool KeepsUnit { get; init; }

    /// <summary>Whether 0 only means too rare to be seen, and so does not rule out a log scale.</summary>
    public bool IsFrequency { get; init; }

    /// <summary>Values that are not positive are then left out.</summary>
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

    /// <summary>The span of the values that have a place on it.</summary>
    public Interval SpanOf(IEnumerable<double> values) => Interval.Of([.. values.Where(value => !Logarithmic || value > 0)]);
}
