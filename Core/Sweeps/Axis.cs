using System.Diagnostics.CodeAnalysis;

namespace WpMec.Sweeps;

/// <summary>A column of text that a file of cases carries into the results.</summary>
[Experimental("WPMEC")]
public sealed record LabelColumn(string Name, IReadOnlyList<string> Values);

/// <summary>One dimension of a sweep: at each of its steps it sets one or more parameters.</summary>
[Experimental("WPMEC")]
public abstract record Axis(IReadOnlyList<Parameter> Parameters, long Count)
{
    public virtual IReadOnlyList<LabelColumn> Labels => [];

    /// <summary>
    /// All that changes along it: its <see cref="Parameters"/>, which are columns of the results, or hardware's.
    /// </summary>
    public virtual IReadOnlyList<Parameter> Varied => Parameters;

    /// <summary>Whether a parameter is a limit that is absent at some step. Only listed values can be.</summary>
    public bool HasNoLimitIn(int column) => Parameters[column].IsLimit && this switch
    {
        ListAxis list => list.Values.Any(double.IsInfinity),
        CasesAxis cases => cases.Values[column].Any(double.IsInfinity),
        ZipAxis zip => zip.Members[column].HasNoLimitIn(0),
        UnionAxis union => union.SourcesOf(column).Any(source => source.Axis.HasNoLimitIn(source.Column)),
        _ => false,
    };

    /// <returns>−1 if it is not among <see cref="Parameters"/>.</returns>
    public int PositionOf(Parameter parameter)
    {
        int position = Parameters.Count - 1;
        while (position >= 0 && Parameters[position] != parameter)
        {
            position--;
        }

        return position;
    }

    /// <summary>The value of <c>Parameters[column]</c> at a step. It depends on nothing else.</summary>
    public abstract double Value(long step, int column);
}

[Experimental("WPMEC")]
public sealed record ListAxis(Parameter Parameter, IReadOnlyList<double> Values) : Axis([Parameter], Values.Count)
{
    public override double Value(long step, int column) => Values[(int)step];
}

/// <summary>Evenly spaced values, with both ends. A range given by its step ends at the last whole step.</summary>
[Experimental("WPMEC")]
public sealed record RangeAxis(ParameterRange Range, long Count) : Axis([Range.Parameter], Count)
{
    public override double Value(long step, int column) =>
        step == 0 ? Range.From : step == Count - 1 ? Range.To : Range.Tidy(Range.At((double)step / (Count - 1)));
}

/// <summary>Axes of one parameter each and of equal length, which move together.</summary>
[Experimental("WPMEC")]
public sealed record ZipAxis(IReadOnlyList<Axis> Members)
    : Axis([.. Members.Select(axis => axis.Parameters[0])], Members[0].Count)
{
    public override double Value(long step, int column) => Members[column].Value(step, 0);
}

/// <summary>A table with a case in each row.</summary>
/// <param name="Values">A column for each parameter.</param>
[Experimental("WPMEC")]
public sealed record CasesAxis(
    IReadOnlyList<Parameter> Parameters, IReadOnlyList<double[]> Values, IReadOnlyList<LabelColumn> Labels, long Count)
    : Axis(Parameters, Count)
{
    public override IReadOnlyList<LabelColumn> Labels { get; } = Labels;

    public override double Value(long step, int column) => Values[column][step];
}

/// <summary>Each range is cut into <c>Count</c> strata, and each stratum is sampled once, in a seeded order.</summary>
[Experimental("WPMEC")]
public sealed record LatinHypercubeAxis(IReadOnlyList<ParameterRange> Ranges, long Count, ulong Seed)
    : Axis([.. Ranges.Select(range => range.Parameter)], Count)
{
    public override double Value(long step, int column)
    {
        ulong key = CounterRandom.Key(Seed, (ulong)column);
        long stratum = CounterRandom.Permute(key, step, Count);
        return Ranges[column].At((stratum + CounterRandom.Uniform(key, (ulong)step)) / Count);
    }
}

/// <summary>Kinds of device, by name. Their figures are no columns of the results.</summary>
/// <param name="Kinds">Each with only the figures that hold: none that the sweep fixes, or that another axis sets.</param>
[Experimental("WPMEC")]
public sealed record HardwareAxis(IReadOnlyList<Hardware> Kinds) : Axis([], Kinds.Count)
{
    public override IReadOnlyList<LabelColumn> Labels { get; } = [new("hardware", [.. Kinds.Select(kind => kind.Name)])];

    public override IReadOnlyList<Parameter> Varied { get; } =
        [.. Kinds.SelectMany(kind => kind.Figures).SelectMany(figure => figure.Parameter.Targets).Distinct()];

    public override double Value(long step, int column) => throw new ArgumentOutOfRangeException(nameof(column));

    /// <summary>Puts one kind's figures in place of any other's.</summary>
    public void Apply(long step, ParameterSet parameters)
    {
        foreach (Parameter parameter in Varied)
        {
            parameters.Remove(parameter);
        }

        foreach (HardwareFigure figure in Kinds[(int)step].Figures)
        {
            parameters[figure.Parameter] = figure.Value;
        }
    }
}
