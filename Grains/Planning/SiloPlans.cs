using System.Collections.Concurrent;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Plans;
using WpMec.Grains.Experiments;
using WpMec.Planning;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>What the planning grains of one silo share: the sites that it has read, and readings for telemetry.</summary>
public sealed class SiloPlans(ExperimentServices services)
{
    private readonly RecentValues<SiteAddress, SiteSpec> sites = new(services.Clock);
    private readonly RecentValues<SiteAddress, PairingProblem> pairings = new(services.Clock);

    private int activePairs;

    /// <summary>The latest aggregates of each deployment grain that is active on this silo, by experiment ID.</summary>
    public ConcurrentDictionary<string, PlanTotals> Totals { get; } = new();

    /// <summary>How many user-pair grains are active on this silo.</summary>
    public int ActivePairs => Volatile.Read(ref activePairs);

    public void CountPairs(int change) => Interlocked.Add(ref activePairs, change);

    public Task<SiteSpec> SiteAsync(SiteAddress address) => sites.GetAsync(address, async () =>
    {
        string json = await SpecFile.ReadAsync(services.FolderOf(address.ExperimentId), address.SpecFile);
        return SiteReader.ReadText(json, "the stored specification");
    });

    /// <summary>Saves reading a site that the caller has read already.</summary>
    public Task Remember(SiteAddress address, SiteSpec site) => sites.GetAsync(address, () => Task.FromResult(site));

    /// <summary>The deployment must have stored the devices' links.</summary>
    public Task<PairingProblem> PairingAsync(SiteAddress address) => pairings.GetAsync(address, async () =>
    {
        SiteSpec site = await SiteAsync(address);
        DeviceLink[] links = new PlanStore(services.Settings.ResultsDirectory, address.ExperimentId).ReadLinks()
            ?? throw new IOException("The plan's links are missing from the results directory, or damaged.");
        return new(new(site.Parameters, site.Harvester), links, Candidates.Of(links));
    });
}
