using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using WpMec.Contracts.Planning;
using WpMec.Formats.Specs;
using WpMec.Formats.Storage;
using WpMec.Grains.Experiments;
using WpMec.Planning;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;

namespace WpMec.Grains.Planning;

/// <summary>What the planning grains of one silo share: the sites that it has read, and readings for telemetry.</summary>
internal sealed class SiloPlans(ExperimentServices services)
{
    private static readonly ConditionalWeakTable<ExperimentServices, SiloPlans> BySilo = [];

    private readonly RecentValues<SiteSpec> sites = new(services.Clock);
    private readonly RecentValues<PairingProblem> pairings = new(services.Clock);

    private int activePairs;

    /// <summary>The latest aggregates of each deployment grain that is active on this silo, by experiment ID.</summary>
    public ConcurrentDictionary<string, PlanTotals> Totals { get; } = new();

    /// <summary>How many user-pair grains are active on this silo.</summary>
    public int ActivePairs => Volatile.Read(ref activePairs);

    public static SiloPlans Of(ExperimentServices services) => BySilo.GetValue(services, silo => new(silo));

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
        DeviceLink[] links = new PlanStore(services, address.ExperimentId).ReadArray<DeviceLink>(PlanStore.Links)
            ?? throw new IOException("The plan's links are missing from the results directory, or damaged.");
        return new(new(site.Parameters, site.Harvester), links, Candidates.Of(links));
    });

    /// <summary>
    /// Loads each value once, off the grains' schedulers. A new one pushes out those that have not been used for a while.
    /// </summary>
    private sealed class RecentValues<T>(TimeProvider clock)
    {
        private readonly Dictionary<SiteAddress, (Task<T> Value, long LastUsed)> entries = [];

        public Task<T> GetAsync(SiteAddress address, Func<Task<T>> load)
        {
            lock (entries)
            {
                if (!entries.TryGetValue(address, out (Task<T> Value, long LastUsed) entry) || entry.Value.IsFaulted)
                {
                    ForgetIdle();
                    entry.Value = Task.Run(load);
                }

                entries[address] = (entry.Value, clock.GetTimestamp());
                return entry.Value;
            }
        }

        private void ForgetIdle()
        {
            foreach ((SiteAddress address, (_, long lastUsed)) in entries)
            {
                if (clock.GetElapsedTime(lastUsed) > TimeSpan.FromMinutes(1))
                {
                    entries.Remove(address);
                }
            }
        }
    }
}
