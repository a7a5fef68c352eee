namespace WpMec.Fairness;

/// <summary>
/// Shares a frame between two allocations. Each slot takes the mixed time and energy, and each CPU the mixed cycles.
/// That is feasible, since a rate is concave in power and a CPU's energy convex in frequency.
/// </summary>
internal static class SolutionMix
{
    /// <returns>An allocation with its rates, but no certificate.</returns>
    public static Solution Of(in Cell cell, in Solution first, double firstShare, in Solution second, double secondShare)
    {
        Solution mix = secondShare == 0 ? first : firstShare == 0 ? second : Blend(cell, first, firstShare, second, secondShare);
        (double rate1, double rate2) = (mix.LocalBits1 + mix.HelpedBits + mix.RelayedBits, mix.LocalBits2 + mix.OffloadedBits);
        return mix with { Rate1 = rate1, Rate2 = rate2, Wscr = (cell.Weight1 * rate1) + (cell.Weight2 * rate2) };
    }

    private static Solution Blend(in Cell cell, in Solution first, double firstShare, in Solution second, double secondShare)
    {
        double Mix(double ofFirst, double ofSecond) => (firstShare * ofFirst) + (secondShare * ofSecond);
        static double Per(double amount, double time) => time > 0 ? amount / time : 0;

        // U2 may as well compute its own bits and send U1's as the other way round, which makes t2_compute the least.
        (double helped, double relayed) = (Mix(first.HelpedBits, second.HelpedBits), Mix(first.RelayedBits, second.RelayedBits));
        (double offloaded, double helpTime) =
            (Mix(first.OffloadedBits, second.OffloadedBits), Mix(first.HelpTime, second.HelpTime));
        double helpFrequency = Math.Min(Per(helped * cell.CyclesPerBit, helpTime), cell.MaxFrequency2);
        double swapped = relayed > 0 ? Math.Min(helped, offloaded) : 0;
        double freedTime = helpTime * Per(swapped, helped);
        double ownTime = Mix(1 - first.HelpTime, 1 - second.HelpTime) + freedTime;
        double ownFrequency = Math.Min(
            Per((Mix(first.LocalBits2, second.LocalBits2) + swapped) * cell.CyclesPerBit, ownTime), cell.MaxFrequency2);
        (helpTime, relayed, offloaded) =
            (Math.Min(helpTime * Per(helped - swapped, helped), 1), relayed + swapped, offloaded - swapped);

        double uplinkTime = Mix(first.RelayTime + first.OffloadTime, second.RelayTime + second.OffloadTime);
        double uplinkPower = Per(Mix(UplinkEnergy(first), UplinkEnergy(second)), uplinkTime);
        (double relayTime, double offloadTime) =
            (uplinkTime * Per(relayed, relayed + offloaded), uplinkTime * Per(offloaded, relayed + offloaded));
        (double handoverTime, double resultTime) =
            (Mix(first.HandoverTime, second.HandoverTime), Mix(first.ResultTime, second.ResultTime));
        double workTime = Math.Max(helpTime, relayTime + offloadTime);
        double frequency1 = Math.Min(Mix(first.Frequency1, second.Frequency1), cell.MaxFrequency1);
        return new()
        {
            HarvestTime = Math.Max(Mix(first.HarvestTime, second.HarvestTime), 1 - workTime - handoverTime - resultTime),
            HandoverTime = handoverTime,
            WorkTime = workTime,
            RelayTime = relayTime,
            OffloadTime = offloadTime,
            HelpTime = helpTime,
            ResultTime = resultTime,
            HandoverPower =
                Per(Mix(first.HandoverTime * first.HandoverPower, second.HandoverTime * second.HandoverPower), handoverTime),
            RelayPower = relayTime > 0 ? uplinkPower : 0,
            OffloadPower = offloadTime > 0 ? uplinkPower : 0,
            ResultPower = Per(Mix(first.ResultTime * first.ResultPower, second.ResultTime * second.ResultPower), resultTime),
            Frequency1 = frequency1,
            Frequency2 = ownFrequency,
            HelpFrequency = helpTime > 0 ? helpFrequency : 0,
            LocalBits1 = frequency1 / cell.CyclesPerBit,
            HelpedBits = helpFrequency * helpTime / cell.CyclesPerBit,
            RelayedBits = relayed,
            LocalBits2 = ownFrequency * (1 - helpTime) / cell.CyclesPerBit,
            OffloadedBits = offloaded,
        };
    }

    private static double UplinkEnergy(in Solution solution) =>
        (solution.RelayTime * solution.RelayPower) + (solution.OffloadTime * solution.OffloadPower);
}
