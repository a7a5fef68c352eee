namespace WpMec.Golden;

/// <summary>The time and the radiated energy that a program spends on a link.</summary>
internal readonly struct Transmission
{
    /// <summary>In W. A higher cap, as from a rate_max far above the bandwidth, cannot bind and could overflow.</summary>
    private const double UnreachablePower = 1e100;

    /// <summary>
    /// Adds both, and the link's cap. The start is within the given time and the energy that the sender may draw.
    /// </summary>
    public Transmission(ConvexProgram program, bool exists, RadioLink link, double time, double drawnEnergy)
    {
        if (link.CircuitPower > 0)
        {
            // Half for the circuit and half for the amplifier.
            drawnEnergy /= 2;
            time = Math.Min(time, drawnEnergy / link.CircuitPower);
        }

        bool isCapped = link.MaxPower < UnreachablePower;
        double energy = Math.Min(drawnEnergy * link.Efficiency, isCapped ? link.MaxPower * time / 2 : double.MaxValue);
        Link = link;
        Time = program.AddVariable(exists, time);
        Energy = program.AddVariable(exists, energy);
        StartBits = link.Capacity(time, energy) / 3;
        if (isCapped)
        {
            program.Add(new Constraint().Plus(Time, link.MaxPower).Less(Energy));
        }
    }

    public RadioLink Link { get; }

    public Variable Time { get; }

    public Variable Energy { get; }

    /// <summary>What each of two flows may carry at the start, with room to spare.</summary>
    public double StartBits { get; }

    public Constraint Capacity() => Constraint.CapacityOf(Link, Time, Energy);
}
