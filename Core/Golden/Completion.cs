namespace WpMec.Golden;

/// <summary>Turns an interior point, which leaves a little of everything unused, into an allocation fit to report.</summary>
internal static class Completion
{
    /// <summary>The share of the WSCR that dropping a route may cost.</summary>
    private const double Negligible = 5e-7;

    /// <summary>
    /// Fills in a feasible draft from its times, its bits to the server and its frequencies. Each link gets the least power
    /// that carries its bits, idle time goes to harvesting, and spare energy to each user's own computing. The slots keep their
    /// lengths, so circuits and receivers draw no more than in the draft, and a lower power stays under every cap.
    /// </summary>
    public static Solution Complete(in Cell cell, in Solution draft) =>
        WithRates(cell, WithOwnComputing(cell, WithFullFrame(WithLeastPowers(cell, draft))));

    /// <summary>Drops the traces of bits that an interior point keeps on routes that do not pay.</summary>
    public static Solution Prune(in Cell cell, Solution solution)
    {
        double floor = solution.Wscr * (1 - Negligible);

        // U2's own cycles spread over the whole frame, which never takes more energy. Its old frequency might.
        double spread = solution.Frequency2 * (1 - solution.HelpTime);
        solution = Keep(Complete(cell, solution with { HelpTime = 0, HelpFrequency = 0, Frequency2 = spread }));
        solution = Keep(Complete(cell, solution with { RelayedBits = 0 }));
        return Keep(Complete(cell, solution with { OffloadedBits = 0 }));

        Solution Keep(in Solution simpler) => simpler.Wscr >= floor ? simpler : solution;
    }

    public static Solution WithRates(in Cell cell, in Solution draft)
    {
        double local1 = draft.Frequency1 / cell.CyclesPerBit;
        double local2 = draft.Frequency2 * (1 - draft.HelpTime) / cell.CyclesPerBit;
        double rate1 = local1 + draft.HelpedBits + draft.RelayedBits;
        double rate2 = local2 + draft.OffloadedBits;
        double wscr = (cell.Weight1 * rate1) + (cell.Weight2 * rate2);
        return draft with { LocalBits1 = local1, LocalBits2 = local2, Rate1 = rate1, Rate2 = rate2, Wscr = wscr };
    }

    /// <summary>The energy that U2 has left for its own computing.</summary>
    public static double SpareEnergy2(in Cell cell, in Solution draft) =>
        (cell.HarvestPower2 * draft.HarvestTime)
        - (Cpu.OfUser2(cell).Power(draft.HelpFrequency) * draft.HelpTime)
        - (draft.RelayTime * RadioLink.ToServer(cell).Drawn(draft.RelayPower))
        - (draft.OffloadTime * RadioLink.ToServer(cell).Drawn(draft.OffloadPower))
        - (draft.ResultTime * RadioLink.BetweenUsers(cell).Drawn(draft.ResultPower))
        - (draft.HandoverTime * cell.ReceivePower);

    private static Solution WithLeastPowers(in Cell cell, in Solution draft)
    {
        double helped = draft.HelpFrequency * draft.HelpTime / cell.CyclesPerBit;
        double handedOver = helped + draft.RelayedBits;
        double uplinkBits = draft.RelayedBits + draft.OffloadedBits;
        double uplinkTime = draft.RelayTime + draft.OffloadTime;
        double uplinkPower = RadioLink.ToServer(cell).Power(uplinkBits, uplinkTime);
        return draft with
        {
            HelpedBits = helped,
            HandoverTime = handedOver > 0 ? draft.HandoverTime : 0,
            HandoverPower = RadioLink.BetweenUsers(cell).Power(handedOver, draft.HandoverTime),
            ResultTime = handedOver > 0 ? draft.ResultTime : 0,
            ResultPower = RadioLink.BetweenUsers(cell).Power(cell.ResultRatio * handedOver, draft.ResultTime),
            RelayTime = draft.RelayedBits > 0 ? uplinkTime * (draft.RelayedBits / uplinkBits) : 0,
            RelayPower = draft.RelayedBits > 0 ? uplinkPower : 0,
            OffloadTime = draft.OffloadedBits > 0 ? uplinkTime * (draft.OffloadedBits / uplinkBits) : 0,
            OffloadPower = draft.OffloadedBits > 0 ? uplinkPower : 0,
        };
    }

    private static Solution WithFullFrame(in Solution draft)
    {
        double work = Math.Max(draft.HelpTime, draft.RelayTime + draft.OffloadTime);
        double rest = 1 - work - draft.HandoverTime - draft.ResultTime;
        return draft with { WorkTime = work, HarvestTime = Math.Max(draft.HarvestTime, rest) };
    }

    private static Solution WithOwnComputing(in Cell cell, in Solution draft)
    {
        double spare1 = (cell.HarvestPower1 * draft.HarvestTime)
            - (draft.HandoverTime * RadioLink.BetweenUsers(cell).Drawn(draft.HandoverPower))
            - (draft.ResultTime * cell.ReceivePower);
        double power2 = SpareEnergy2(cell, draft) / (1 - draft.HelpTime);
        return draft with
        {
            Frequency1 = Math.Max(draft.Frequency1, Cpu.OfUser1(cell).Frequency(spare1)),
            Frequency2 = Math.Max(draft.Frequency2, Cpu.OfUser2(cell).Frequency(power2)),
        };
    }
}
