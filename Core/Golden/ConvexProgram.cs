using System.Runtime.InteropServices;

namespace WpMec.Golden;

/// <summary>A positive unknown of a <see cref="ConvexProgram"/>. The default is absent: zero, with no terms.</summary>
internal readonly record struct Variable(int Index, bool Exists)
{
    public double In(ReadOnlySpan<double> point) => Exists ? point[Index] : 0;
}

/// <summary>A linear objective to maximise over positive variables, under constraints with concave slacks.</summary>
internal sealed class ConvexProgram
{
    private const int UsualSize = 16;

    private readonly List<double> start = new(UsualSize);
    private readonly List<double> rewards = new(UsualSize);

    /// <summary>A point strictly inside every constraint.</summary>
    public ReadOnlySpan<double> Start => CollectionsMarshal.AsSpan(start);

    /// <summary>The objective's coefficients, none of them negative.</summary>
    public ReadOnlySpan<double> Rewards => CollectionsMarshal.AsSpan(rewards);

    public List<Constraint> Constraints { get; } = new(UsualSize);

    /// <summary>The number of variables.</summary>
    public int Order => start.Count;

    /// <summary>The rows are the variables and then the constraints.</summary>
    public int RowCount => Slots.Count;

    /// <summary>Each row's place among all that were offered, kept or not. It is the same at every z, as rows are not.</summary>
    public List<int> Slots { get; } = new(2 * UsualSize);

    public int SlotCount { get; private set; }

    public Variable AddVariable(bool exists, double startValue, double reward = 0)
    {
        int slot = SlotCount++;
        if (!exists)
        {
            return default;
        }

        Slots.Insert(Order, slot);
        start.Add(startValue);
        rewards.Add(reward);
        return new(Order - 1, true);
    }

    /// <summary>A constraint on no variable is left out, since its slack may be zero.</summary>
    public Constraint Add(Constraint constraint)
    {
        int slot = SlotCount++;
        if (constraint.Terms.Length > 0)
        {
            Slots.Add(slot);
            Constraints.Add(constraint);
        }

        return constraint;
    }
}
