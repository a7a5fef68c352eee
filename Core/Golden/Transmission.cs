namespace WpMec.Golden;

/// <summary>The time and the energy that a program spends on a link.</summary>
internal readonly struct Transmission(ConvexProgram program, bool exists, RadioLink link, double startTime, double startEnergy)
{
    public Variable Time { get; } = program.AddVariable(exists, startTime);

    public Variable Energy { get; } = program.AddVariable(exists, startEnergy);

    /// <summary>What each of two flows may carry at the start, with room to spare.</summary>
    public double StartBits { get; } = link.Capacity(startTime, startEnergy) / 3;

    public Constraint Capacity() => Constraint.CapacityOf(link, Time, Energy);
}
