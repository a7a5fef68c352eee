namespace WpMec.Golden;

/// <summary>A positive unknown of a <see cref="ConvexProgram"/>. The default is absent: zero, with no terms.</summary>
internal readonly record struct Variable(int Index, bool Exists)
{
    public double In(ReadOnlySpan<double> point) => Exists ? point[Index] : 0;
}

/// <summary>A linear objective to maximise over positive variables, under constraints with concave slacks.</summary>
internal sealed class ConvexProgram
{
    /// <summary>A point strictly inside every constraint.</summary>
    public List<double> Start { get; } = [];

    /// <summary>The objective's coefficients, none of them negative.</summary>
    public List<double> Rewards { get; } = [];

    public List<Constraint> Constraints { get; } = [];

    public Variable AddVariable(bool exists, double start, double reward = 0)
    {
        if (!exists)
        {
            return default;
        }

        Start.Add(start);
        Rewards.Add(reward);
        return new(Start.Count - 1, true);
    }

    /// <summary>A constraint on no variable is left out, since its slack may be zero.</summary>
    public Constraint Add(Constraint constraint)
    {
        if (constraint.Terms.Length > 0)
        {
            Constraints.Add(constraint);
        }

        return constraint;
    }
}
