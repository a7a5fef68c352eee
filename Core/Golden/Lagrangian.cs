namespace WpMec.Golden;

/// <summary>Multipliers of (P2): of each user's energy, per joule, and of the capacity between the users, per bit.</summary>
internal readonly record struct Prices(double Energy1, double Energy2, double Handover, double Result)
{
    /// <summary>Energy rises twice as much as capacity, so that sending becomes less profitable, not more.</summary>
    public Prices Raised(double markUp) =>
        new(Energy1 * (1 + (2 * markUp)), Energy2 * (1 + (2 * markUp)), Handover * (1 + markUp), Result * (1 + markUp));
}

/// <summary>
/// Bounds by weak duality. With energy and link capacity bought at any non-negative prices instead of being limited, the best
/// profit has a closed form, is linear in z, and is at least S(z). Poor prices loosen the bound but cannot make it wrong.
/// </summary>
internal static class Lagrangian
{
    // Far more than the rounding errors of the few operations that each one covers.
    private const double TermMargin = 1e-14;
    private const double SumMargin = 1e-12;

    // Prices a hair too low can make a weak link look very profitable, while a mark-up costs only its own size.
    private static readonly double[] MarkUps = [0, 1e-9, 1e-8, 1e-7, 1e-6];

    /// <summary>The line from these prices, or from slightly higher ones, that is lowest at the given z.</summary>
    public static BoundLine Bound(in Cell cell, Routes routes, in Prices prices, double helpTime)
    {
        BoundLine best = WithoutSolving(cell, routes);
        double previous = double.PositiveInfinity;
        foreach (double markUp in MarkUps)
        {
            // The profit is convex in the prices, so once it rises it keeps rising.
            BoundLine line = Profit(cell, routes, prices.Raised(markUp));
            if (line.At(helpTime) > previous)
            {
                break;
            }

            previous = line.At(helpTime);
            if (double.IsFinite(line.Peak) && line.At(helpTime) < best.At(helpTime))
            {
                best = line;
            }
        }

        return best;
    }

    /// <summary>A bound that needs no solve: both CPUs flat out, and all of U2's harvest sent at a vanishing SNR.</summary>
    public static BoundLine WithoutSolving(in Cell cell, Routes routes)
    {
        double own1 = routes.Local1 ? cell.Weight1 : 0;
        double computed = Math.Max(routes.Helped ? cell.Weight1 : 0, routes.Local2 ? cell.Weight2 : 0);
        double sent = Math.Max(routes.Relayed ? cell.Weight1 : 0, routes.Offloaded ? cell.Weight2 : 0);
        double energyPrice2 = sent * RadioLink.ToServer(cell).BitsPerNat * cell.ServerLinkSnr;
        double bound = (((own1 * cell.MaxFrequency1) + (computed * cell.MaxFrequency2)) / cell.CyclesPerBit)
            + (energyPrice2 * cell.HarvestPower2);
        return new(bound * (1 + SumMargin), bound * (1 + SumMargin), 0, energyPrice2);
    }

    private static BoundLine Profit(in Cell cell, Routes routes, in Prices prices)
    {
        // What a bit of U1's is worth at U2. The uplink must cost no less than a bit is worth, or the profit has no limit.
        double handedOver = (cell.Weight1 * (1 + TermMargin)) - prices.Handover - (cell.ResultRatio * prices.Result);
        double uplinkPrice = Math.Max(routes.Relayed ? handedOver : 0, routes.Offloaded ? cell.Weight2 : 0);

        // Profits per second of each activity.
        double own1 = routes.Local1 ? Computing(Cpu.OfUser1(cell), cell.Weight1, prices.Energy1) : 0;
        double own2 = routes.Local2 ? Computing(Cpu.OfUser2(cell), cell.Weight2, prices.Energy2) : 0;
        double help = routes.Helped ? Computing(Cpu.OfUser2(cell), handedOver, prices.Energy2) : 0;
        double harvest = (prices.Energy1 * cell.HarvestPower1) + (prices.Energy2 * cell.HarvestPower2);
        double handover = Sending(RadioLink.BetweenUsers(cell), prices.Handover, prices.Energy1)
            - Cost(prices.Energy2, cell.ReceivePower);
        double result = Sending(RadioLink.BetweenUsers(cell), prices.Result, prices.Energy2)
            - Cost(prices.Energy1, cell.ReceivePower);
        double uplink = Sending(RadioLink.ToServer(cell), uplinkPrice, prices.Energy2);

        // During z, U2 helps and may use the uplink. The rest of the frame goes to whichever activity pays best.
        double atZero = own1 + own2 + Math.Max(Math.Max(harvest, uplink), Math.Max(handover, result));
        double atOne = own1 + help + uplink;
        return new(atZero * (1 + SumMargin), atOne * (1 + SumMargin), prices.Energy1, prices.Energy2);
    }

    private static double Computing(Cpu processor, double bitValue, double energyPrice)
    {
        double cycleValue = (bitValue / processor.CyclesPerBit) - Cost(energyPrice, processor.CycleEnergy);
        if (cycleValue <= 0)
        {
            return 0;
        }

        double frequency = Math.Min(processor.MaxFrequency, Math.Sqrt(cycleValue / (3 * energyPrice * processor.Capacitance)));
        return (cycleValue * frequency) - (energyPrice * (processor with { CycleEnergy = 0 }).Power(frequency));
    }

    private static double Sending(RadioLink link, double bitValue, double energyPrice)
    {
        if (bitValue <= 0)
        {
            return 0;
        }

        // 1 + SNR at the best power, were there no cap.
        double level = bitValue * link.BitsPerNat * link.SnrPerWatt * link.Efficiency / energyPrice * (1 + TermMargin);
        if (level <= 1)
        {
            return 0;
        }

        double radiating = level - 1 > link.SnrPerWatt * link.MaxPower
            ? (bitValue * link.Capacity(1, link.MaxPower) * (1 + TermMargin)) - Cost(energyPrice, link.MaxPower / link.Efficiency)
            : bitValue * link.BitsPerNat * (Math.Log(level) - ((level - 1) / level));
        return Math.Max(0, radiating - Cost(energyPrice, link.CircuitPower));
    }

    /// <summary>Rounded down, since it may cancel nearly all of a revenue that is far larger than the bound.</summary>
    private static double Cost(double energyPrice, double energy) => energyPrice * energy * (1 - TermMargin);
}
