namespace WpMec.Golden;

/// <summary>
/// Gives a user of weight zero what it can have without harming the other. U1 needs nothing beyond
/// <see cref="Completion.Complete"/>, since any help would cost U2 time. U2 may have time to offload.
/// </summary>
internal static class WeightlessUser
{
    /// <summary>The share of a binding energy budget that an interior point may leave unspent.</summary>
    private const double InteriorSlack = 1e-6;

    /// <param name="keepsSpareEnergy">
    /// Whether U2 keeps what it has left while it transmits for U1. In the paper's model each joule that it kept would lengthen a
    /// slot, if only slightly. Under a cap it would not, and a fair objective ignores a loss within its tolerance.
    /// </param>
    public static Solution ServeUser2(in Cell cell, Scheme scheme, in Solution solution, bool keepsSpareEnergy)
    {
        if (solution.RelayTime + solution.ResultTime > 0 && !(keepsSpareEnergy && HasEnergyToSpare(cell, solution)))
        {
            return Completion.WithRates(cell, solution with { Frequency2 = 0 });
        }

        if (solution.RelayTime > 0)
        {
            // With energy to spare, relaying fills t2, which leaves U2 only its CPU.
            return solution;
        }

        // While U2 computes for U1 its radio is free. If it does not help, so is the time that U1 need not harvest.
        double neededPower = Cpu.OfUser1(cell).Power(solution.Frequency1);
        double ownHarvest = neededPower > 0 ? neededPower / cell.HarvestPower1 : 0;
        double neededHarvest = solution.HelpTime > 0 ? solution.HarvestTime : ownHarvest;
        Solution committed = solution with { HarvestTime = neededHarvest, Frequency2 = 0 };
        Cell ownView = cell with { Weight1 = 0, Weight2 = 1 };
        Routes routes = Routes.Of(ownView, scheme);
        if (!routes.Offloaded || !TryOffload(ownView, routes, committed, out Solution draft))
        {
            return solution;
        }

        Solution offloading = Completion.Complete(cell, draft);
        return offloading.Rate2 > solution.Rate2 ? offloading : solution;
    }

    private static bool HasEnergyToSpare(in Cell cell, in Solution solution) =>
        Completion.SpareEnergy2(cell, solution) > InteriorSlack * cell.HarvestPower2 * solution.HarvestTime;

    private static bool TryOffload(in Cell cell, Routes routes, in Solution committed, out Solution draft)
    {
        draft = committed;
        bool helps = committed.HelpTime > 0;
        double freeTime = helps ? committed.HelpTime : 1 - committed.HarvestTime;
        double spareEnergy = Completion.SpareEnergy2(cell, committed);
        double startEnergy = (spareEnergy + (helps ? 0 : cell.HarvestPower2 * freeTime / 3)) / 3;
        if (freeTime <= 0 || startEnergy <= 0)
        {
            return false;
        }

        ConvexProgram program = new();
        double ownTime = 1 - committed.HelpTime;
        Variable moreHarvest = program.AddVariable(!helps, freeTime / 3);
        Transmission uplink = new(program, true, RadioLink.ToServer(cell), freeTime / 3, startEnergy);
        Variable bits = program.AddVariable(true, uplink.StartBits, cell.Weight2);
        Variable cycles = Cpu.OfUser2(cell).AddCycles(program, routes.Local2, ownTime, startEnergy, cell.Weight2);
        program.Add(new Constraint(freeTime).Less(moreHarvest).Less(uplink.Time));
        program.Add(uplink.Capacity().Less(bits));
        program.Add(new Constraint(spareEnergy).Plus(moreHarvest, cell.HarvestPower2)
            .LessSending(uplink).LessComputing(Cpu.OfUser2(cell), cycles, ownTime));

        PrimalDualMethod method = new(program);
        bool isMoving = method.StartCold();
        for (int steps = 0; isMoving && steps < PrimalDualMethod.DefaultStepLimit; steps++)
        {
            isMoving = method.Step();
        }

        draft = committed with
        {
            HarvestTime = committed.HarvestTime + moreHarvest.In(method.Point),
            OffloadTime = uplink.Time.In(method.Point),
            OffloadedBits = bits.In(method.Point),
            Frequency2 = cycles.In(method.Point) / ownTime,
        };
        return method.HasArrived;
    }
}
