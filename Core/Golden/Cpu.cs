namespace WpMec.Golden;

/// <summary>A user's CPU.</summary>
internal readonly record struct Cpu(double Capacitance, double MaxFrequency, double CyclesPerBit, double CycleEnergy)
{
    public static Cpu OfUser1(in Cell cell) => new(cell.Capacitance1, cell.MaxFrequency1, cell.CyclesPerBit, cell.CycleEnergy);

    public static Cpu OfUser2(in Cell cell) => new(cell.Capacitance2, cell.MaxFrequency2, cell.CyclesPerBit, cell.CycleEnergy);

    public double Power(double frequency) => (CycleEnergy * frequency) + (Capacitance * frequency * frequency * frequency);

    /// <summary>The highest frequency that a power sustains.</summary>
    public double Frequency(double power)
    {
        power = Math.Max(0, power);
        double frequency = Math.Min(MaxFrequency, Math.Cbrt(power / Capacitance));
        if (CycleEnergy == 0)
        {
            return frequency;
        }

        // Either term alone overestimates the root, and the power is convex, so Newton's steps fall until rounding stops them.
        double next = Math.Min(frequency, power / CycleEnergy);
        do
        {
            frequency = next;
            next -= (Power(frequency) - power) / (CycleEnergy + (3 * Capacitance * frequency * frequency));
        }
        while (next < frequency);
        return frequency;
    }

    /// <summary>Adds a job's cycles and their limit to a program. They start within the given energy and bits.</summary>
    public Variable AddCycles(
        ConvexProgram program, bool exists, double time, double startEnergy, double weight, double startBits = double.MaxValue)
    {
        double start = Math.Min(time * Math.Min(MaxFrequency / 2, Frequency(startEnergy / time)), startBits * CyclesPerBit);
        Variable cycles = program.AddVariable(exists, start, weight / CyclesPerBit);
        program.Add(new Constraint(MaxFrequency * time).Less(cycles));
        return cycles;
    }
}
