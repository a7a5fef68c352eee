using System.Collections.Concurrent;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Plans;
using WpMec.Grains.Experiments;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>What the planning grains of one silo share: the sites that it has read, and readings for telemetry.</summary>
public sealed class SiloPlans(ExperimentServices services)
{
    /// <summary>Marks a plan that was begun on the earlier map, and has since taken a specification that names today's.</summary>
    internal const string EarlierMapFile = "earlier-map";

    private readonly RecentValues<SiteAddress, SiteSpec> sites = new(services, site => site.ExperimentId);
    private readonly RecentValues<SiteAddress, PairingProblem> pairings = new(services, site => site.ExperimentId);

    private int activePairs;

    /// <summary>The latest aggregates of each deployment grain that is active on this silo, by experiment ID.</summary>
    public ConcurrentDictionary<string, PlanTotals> Totals { get; } = new();

    /// <summary>The latest reading of those that have energy stores, while they run and after.</summary>
    public ConcurrentDictionary<string, StoreReading> Stores { get; } = new();

    /// <summary>How many user-pair grains are active on this silo.</summary>
    public int ActivePairs => Volatile.Read(ref activePairs);

    public void CountPairs(int change) => Interlocked.Add(ref activePairs, change);

    /// <summary>The site as it was submitted, whatever the revision: workers take positions from links and layouts.</summary>
    public Task<SiteSpec> SiteAsync(SiteAddress address) => sites.GetAsync(Unrevised(address), async () =>
    {
        ResultFolder folder = services.FolderOf(address.ExperimentId);
        SiteSpec site = SiteReader.ReadText(await SpecFile.ReadAsync(folder, address.SpecFile), SpecChange.StoredSource);
        return folder.ReadText(EarlierMapFile) is null ? site : SiteChange.OnEarlierMap(site);
    });

    /// <summary>Saves reading a site that the caller has read already.</summary>
    public Task Remember(SiteAddress address, SiteSpec site) => sites.GetAsync(address, () => Task.FromResult(site));

    /// <summary>The deployment must have stored the devices' links.</summary>
    public Task<PairingProblem> PairingAsync(SiteAddress address) => pairings.GetAsync(address, async () =>
    {
        SiteSpec site = await SiteAsync(address);
        PlanStore store = services.StoreOf(address);
        DeviceLink[] links = store.ReadLinks()
            ?? throw new IOException("The plan's links are missing from the results directory, or damaged.");

        // Nodes that were placed for a pairing without guards get that pairing, to which their scores and any stored gains
        // belong.
        PairingRules rules = store.HasUnguardedPlacement() ? new(site.Parameters.Objective) : PairingRules.Of(site);
        return new(new SiteSurvey(site).Physics, links, Candidates.Of(Candidates.InSpace(links, site.Origin)), rules);
    });

    private static SiteAddress Unrevised(SiteAddress address) => address.Revision == 0 ? address : address with { Revision = 0 };
}
