using Orleans.Core.Internal;
using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Fading;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Planning;
using WpMec.Planning.Sites;
using WpMec.Support;

namespace WpMec.Cluster.Planning;

/// <summary>Runs plans on the test cluster, as a client would.</summary>
internal static class PlanDriver
{
    /// <summary>300 devices on a jittered lattice, every other one blocked: two batches of candidates and 18 shards.</summary>
    public static SiteSpec Site { get; } = new("lattice", new())
    {
        Devices = [.. Enumerable.Range(0, 300).Select(index =>
            new Device(
                $"d{index}",
                new((2 * (index % 20)) + CounterRandom.Uniform(1, (ulong)index), 2 * (index / 20)),
                index % 2 == 0))],
        EdgeServers = [new(10, 15, 3), new(30, 15, 3)],
        EnergyNodes = [new(8, 8, 2), new(8, 22, 2), new(30, 8, 2), new(30, 22, 2)],
        Fading = new(FadingModel.Rayleigh, 50, 1),
    };

    public static async Task<IPlanGrain> PlanAsync(this SiloCluster cluster, SiteSpec site, string? id = null)
    {
        IPlanGrain plan = cluster.Grains.GetGrain<IPlanGrain>(id ?? ExperimentKind.Plan.NewId());
        await plan.Submit(SiteWriter.ToJson(site));
        ExperimentStatus status = await SiloCluster.UntilStoppedAsync(plan);
        Assert.True(status.State == ExperimentState.Done, status.Error);
        return plan;
    }

    /// <summary>The text of all the exported files.</summary>
    public static async Task<string> ExportAsync(this IPlanGrain plan)
    {
        using TempDirectory output = new();
        await PlanAccess.ExportAsync(plan, output.Root, CancellationToken.None);
        return string.Concat(Directory.GetFiles(output.Root).Order(StringComparer.Ordinal).Select(File.ReadAllText));
    }

    /// <summary>Ends every activation, so that what follows starts from stored state and files alone.</summary>
    public static async Task ForgetAsync(this SiloCluster cluster)
    {
        IManagementGrain management = cluster.Grains.GetGrain<IManagementGrain>(0);
        string[] types = ["wpmec.deployment", "wpmec.shard", "wpmec.user-pair"];
        IEnumerable<GrainId> active = (await management.GetDetailedGrainStatistics())
            .Select(grain => grain.GrainId)
            .Where(grain => types.Contains(grain.Type.ToString()));
        await Task.WhenAll(active.Select(
            grain => cluster.Grains.GetGrain(grain).AsReference<IGrainManagementExtension>().DeactivateOnIdle().AsTask()));
    }
}
