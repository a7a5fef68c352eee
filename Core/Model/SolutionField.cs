using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace WpMec;

/// <summary>The members of <see cref="Solution"/>, in their order, which is also the order of the output columns.</summary>
[Experimental("WPMEC")]
public enum SolutionField
{
    Wscr,
    UpperBound,
    Rate1,
    Rate2,
    LocalBits1,
    HelpedBits,
    RelayedBits,
    LocalBits2,
    OffloadedBits,
    HarvestTime,
    HandoverTime,
    WorkTime,
    RelayTime,
    OffloadTime,
    HelpTime,
    ResultTime,
    HandoverPower,
    RelayPower,
    OffloadPower,
    ResultPower,
    Frequency1,
    Frequency2,
    HelpFrequency,
    EnergyPrice1,
    EnergyPrice2,

    /// <summary>In a batch it is filled in only for a fair objective, and only then is it a column.</summary>
    ObjectiveValue,

    /// <summary>Never a column.</summary>
    Objective,
}

[Experimental("WPMEC")]
public static class SolutionColumns
{
    /// <summary>
    /// Each field's column and unit, indexed by <see cref="SolutionField"/>. The store finds a column by its name.
    /// </summary>
    private static readonly (string Name, string Unit)[] Declared =
    [
        ("wscr", "bit/s"), ("upper_bound", "bit/s"), ("x1", "bit/s"), ("x2", "bit/s"),
        ("b11", "bit"), ("b12", "bit"), ("b10", "bit"), ("b22", "bit"), ("b20", "bit"),
        ("t0", "s"), ("t1", "s"), ("t2", "s"), ("t2_relay", "s"), ("t2_own", "s"), ("t2_compute", "s"), ("t3", "s"),
        ("p1", "W"), ("p2_relay", "W"), ("p2_own", "W"), ("p3", "W"), ("f1", "Hz"), ("f2", "Hz"), ("f2c", "Hz"),
        ("energy_price_1", "bit/J"), ("energy_price_2", "bit/J"), ("objective_value", "bit/s"),
    ];

    /// <summary>Those of the weighted sum, indexed by <see cref="SolutionField"/>.</summary>
    public static readonly string[] Names = NamesUnder(Objective.Sum);

    public static string[] NamesUnder(Objective objective) =>
        Array.ConvertAll(Declared[..CountUnder(objective)], column => column.Name);

    /// <summary>The column that <see cref="SolutionField.UpperBound"/> bounds.</summary>
    public static SolutionField ValueOf(Objective objective) =>
        objective == Objective.Sum ? SolutionField.Wscr : SolutionField.ObjectiveValue;

    public static string Name(this SolutionField field) => Declared[(int)field].Name;

    public static string Unit(this SolutionField field) => Declared[(int)field].Unit;

    /// <summary>In the order of <see cref="NamesUnder"/> its objective.</summary>
    public static ReadOnlySpan<double> Of(in Solution solution) =>
        MemoryMarshal.Cast<Solution, double>(new ReadOnlySpan<Solution>(in solution))[..CountUnder(solution.Objective)];

    private static int CountUnder(Objective objective) =>
        (int)SolutionField.ObjectiveValue + (objective == Objective.Sum ? 0 : 1);
}
