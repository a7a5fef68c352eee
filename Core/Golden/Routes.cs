namespace WpMec.Golden;

/// <summary>
/// Which of the five kinds of bits can add to the WSCR. The others are left out of the inner problem: an interior-point method
/// needs room on both sides of every variable.
/// </summary>
internal readonly record struct Routes(bool Local1, bool Helped, bool Relayed, bool Local2, bool Offloaded)
{
    /// <summary>
    /// A link with less SNR at its sender's harvested power, or at its cap, counts as dead: its numbers would underflow.
    /// </summary>
    private const double FaintestSnr = 1e-200;

    public static Routes Of(in Cell cell, Scheme scheme)
    {
        (RadioLink between, RadioLink toServer) = (RadioLink.BetweenUsers(cell), RadioLink.ToServer(cell));
        bool worksFor1 = cell.Weight1 > 0 && cell.HarvestPower1 > 0;
        bool hearsResult = cell.ResultRatio == 0 || IsAlive(between, cell.HarvestPower2);
        bool handsOver = worksFor1 && IsAlive(between, cell.HarvestPower1) && hearsResult;
        bool computes2 = cell.HarvestPower2 > 0 && cell.MaxFrequency2 > 0;
        bool reachesServer = IsAlive(toServer, cell.HarvestPower2);
        return new(
            Local1: worksFor1 && cell.MaxFrequency1 > 0,
            Helped: handsOver && computes2 && scheme is Scheme.Joint or Scheme.Compute,
            Relayed: handsOver && reachesServer && scheme is Scheme.Joint or Scheme.Relay,
            Local2: cell.Weight2 > 0 && computes2,
            Offloaded: cell.Weight2 > 0 && reachesServer && scheme is not Scheme.Local);
    }

    private static bool IsAlive(RadioLink link, double harvestPower) =>
        link.SnrPerWatt * Math.Min(harvestPower, link.MaxPower) > FaintestSnr;
}
