using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Sites;

namespace WpMec.Planning.Pairing;

/// <summary>What a pairing maximises, and what it may not undo of the placement's aim.</summary>
[Experimental("WPMEC")]
public sealed record PairingRules(Objective Objective)
{
    /// <summary>No pair takes a device below this rate, and pairs that lift one to it come first. Zero asks nothing.</summary>
    public double MinRate { get; init; }

    /// <summary>No pair leaves a member below the lower of the two rates alone, so none lowers the site's worst rate.</summary>
    public bool KeepsWorst { get; init; }

    public bool HasGuards => MinRate > 0 || KeepsWorst;

    public static PairingRules Of(SiteSpec site) => new(site.Parameters.Objective)
    {
        MinRate = site.Placement?.MinRate ?? 0,
        KeepsWorst = site.Placement?.Objective == PlacementObjective.Worst,
    };

    internal bool Allows(double blockedAlone, double directAlone, in Solution pair) =>
        (blockedAlone < MinRate || pair.Rate1 >= MinRate)
        && (directAlone < MinRate || pair.Rate2 >= MinRate)
        && (!KeepsWorst || Math.Min(pair.Rate1, pair.Rate2) >= Math.Min(blockedAlone, directAlone));
}
