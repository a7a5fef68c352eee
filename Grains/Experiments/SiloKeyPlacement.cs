using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace WpMec.Grains.Experiments;

/// <summary>Places a grain on the silo whose address is its key, or nowhere.</summary>
[GenerateSerializer]
[Immutable]
[Alias("wpmec.silo-key-placement")]
internal sealed class SiloKeyPlacement : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class SiloKeyPlacementAttribute() : PlacementAttribute(new SiloKeyPlacement());

internal sealed class SiloKeyPlacementDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        SiloAddress silo = SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString());
        return context.GetCompatibleSilos(target).Contains(silo)
            ? Task.FromResult(silo)
            : throw new SiloUnavailableException($"Silo {silo} is not taking work.");
    }
}
