namespace WpMec.Golden;

/// <summary>
/// The paper's (P2) at a fixed z, with energies in place of powers. U2's two transmissions to the server are one here:
/// they share a channel, so one power serves both best.
/// </summary>
internal sealed class InnerProblem
{
    // At the start each use takes this share of its time, energy or capacity. No constraint has more than four uses,
    // but for a receiver, which takes half a share.
    private const double Share = 0.2;

    private readonly Cell cell;
    private readonly double helpTime;
    private readonly Variable harvestTime;
    private readonly Transmission handover;
    private readonly Transmission uplink;
    private readonly Transmission result;
    private readonly Variable cycles1;
    private readonly Variable cycles2;
    private readonly Variable helpCycles;
    private readonly Variable relayedBits;
    private readonly Variable offloadedBits;
    private readonly (Constraint Handover, Constraint Result) links;
    private readonly (Constraint User1, Constraint User2) budgets;

    public InnerProblem(in Cell cell, Routes routes, double helpTime)
    {
        (this.cell, this.helpTime) = (cell, helpTime);
        bool helps = routes.Helped && helpTime > 0;
        bool handsOver = helps || routes.Relayed;
        double slot = Share * (1 - helpTime);
        double energy1 = Share * slot * cell.HarvestPower1;
        double energy2 = Share * slot * cell.HarvestPower2;

        harvestTime = Program.AddVariable(true, slot);
        handover = new(Program, handsOver, RadioLink.BetweenUsers(cell), Heard(slot, energy2), energy1);
        result = new(Program, handsOver && cell.ResultRatio > 0, RadioLink.BetweenUsers(cell), Heard(slot, energy1), energy2);
        uplink = new(Program, routes.Relayed || routes.Offloaded, RadioLink.ToServer(cell), slot + (helpTime / 2), energy2);

        double bitsAnswered = cell.ResultRatio > 0 ? result.StartBits / cell.ResultRatio : double.MaxValue;
        double bitsFromU1 = Math.Min(handover.StartBits, bitsAnswered);
        relayedBits = Program.AddVariable(routes.Relayed, Math.Min(bitsFromU1, uplink.StartBits), cell.Weight1);
        offloadedBits = Program.AddVariable(routes.Offloaded, uplink.StartBits, cell.Weight2);

        (Cpu first, Cpu second) = (Cpu.OfUser1(cell), Cpu.OfUser2(cell));
        cycles1 = first.AddCycles(Program, routes.Local1, 1, energy1, cell.Weight1);
        cycles2 = second.AddCycles(Program, routes.Local2, 1 - helpTime, energy2, cell.Weight2);
        helpCycles = second.AddCycles(Program, helps, helpTime, energy2, cell.Weight1, bitsFromU1);

        AddFrame();
        links = AddLinks();
        budgets = AddBudgets();
    }

    public ConvexProgram Program { get; } = new();

    /// <summary>The point as a draft for <see cref="Completion.Complete"/>.</summary>
    public Solution Draft(ReadOnlySpan<double> point) => new()
    {
        HarvestTime = harvestTime.In(point),
        HandoverTime = handover.Time.In(point),
        OffloadTime = uplink.Time.In(point),
        ResultTime = result.Time.In(point),
        HelpTime = helpTime,
        RelayedBits = relayedBits.In(point),
        OffloadedBits = offloadedBits.In(point),
        Frequency1 = cycles1.In(point),
        Frequency2 = cycles2.In(point) / (1 - helpTime),
        HelpFrequency = helpCycles.Exists ? helpCycles.In(point) / helpTime : 0,
    };

    public Prices Multipliers(PrimalDualMethod method) => new(
        method.Multiplier(budgets.User1),
        method.Multiplier(budgets.User2),
        method.Multiplier(links.Handover),
        method.Multiplier(links.Result));

    /// <summary>As much of a slot as a receiver can listen to on half of an energy.</summary>
    private double Heard(double slot, double energy) =>
        cell.ReceivePower > 0 ? Math.Min(slot, energy / 2 / cell.ReceivePower) : slot;

    // t2 is the longer of U2's two jobs, so the frame must hold with each.
    private void AddFrame()
    {
        Program.Add(new Constraint(1 - helpTime).Less(harvestTime).Less(handover.Time).Less(result.Time));
        Program.Add(new Constraint(1).Less(harvestTime).Less(handover.Time).Less(result.Time).Less(uplink.Time));
    }

    private (Constraint, Constraint) AddLinks()
    {
        double bitsPerCycle = 1 / cell.CyclesPerBit;
        Constraint forward = handover.Capacity().Less(relayedBits).Less(helpCycles, bitsPerCycle);
        Constraint back = cell.ResultRatio > 0
            ? result.Capacity().Less(relayedBits, cell.ResultRatio).Less(helpCycles, cell.ResultRatio * bitsPerCycle)
            : new();
        Program.Add(uplink.Capacity().Less(relayedBits).Less(offloadedBits));
        return (Program.Add(forward), Program.Add(back));
    }

    private (Constraint, Constraint) AddBudgets()
    {
        Constraint first = new Constraint().LessSending(handover).Less(result.Time, cell.ReceivePower)
            .LessComputing(Cpu.OfUser1(cell), cycles1, 1);
        Constraint second = new Constraint().LessSending(uplink).LessSending(result).Less(handover.Time, cell.ReceivePower)
            .LessComputing(Cpu.OfUser2(cell), cycles2, 1 - helpTime)
            .LessComputing(Cpu.OfUser2(cell), helpCycles, helpTime);
        return (AddBudget(first, cell.HarvestPower1), AddBudget(second, cell.HarvestPower2));
    }

    private Constraint AddBudget(Constraint spending, double harvestPower) =>
        Program.Add(spending.Terms.IsEmpty ? spending : spending.Plus(harvestTime, harvestPower));
}
