using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using WpMec.Grains.Experiments;
using WpMec.Grains.Planning;
using WpMec.Grains.Telemetry;
using WpMec.Planning;

namespace WpMec.Grains;

/// <summary>Publishes what a silo knows of its cluster and its plans. It runs only where something reads metrics.</summary>
public sealed class SiloGauges : BackgroundService
{
    private const string BitRate = "bit/s";

    private readonly IClusterMembershipService membership;
    private readonly IMembershipTable table;

    private long lostSilos;

    public SiloGauges(ExperimentServices services, SiloPlans plans, IMembershipTable table)
    {
        (membership, this.table) = (services.Membership, table);
        Meter meter = services.Instruments.Meter;
        meter.CreateObservableGauge("wpmec.silos.active", CountActiveSilos, null, "The cluster's silos, as this one sees them.");
        meter.CreateObservableCounter("wpmec.silos.lost", () => lostSilos, null, "Silos seen to die without signing off.");
        PublishPlans(meter, plans);
        PublishStores(meter, plans);
    }

    /// <summary>A silo that signs off casts the vote for its own death.</summary>
    internal static bool WasDeclaredDead(MembershipEntry row) =>
        row.SuspectTimes?.Exists(vote => vote.Item1.Equals(row.SiloAddress)) != true;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        ClusterMembershipSnapshot before = membership.CurrentSnapshot;
        await foreach (ClusterMembershipSnapshot now in membership.MembershipUpdates.WithCancellation(stoppingToken))
        {
            // A silo that is told to stop says first that it is shutting down.
            foreach (ClusterMember silo in before.Members.Values.Where(
                silo => silo.Status == SiloStatus.Active && now.GetSiloStatus(silo.SiloAddress) == SiloStatus.Dead))
            {
                lostSilos += await WasLostAsync(silo.SiloAddress, stoppingToken) ? 1 : 0;
            }

            before = now;
        }
    }

    private static void PublishPlans(Meter meter, SiloPlans plans)
    {
        meter.CreateObservableGauge("wpmec.pair_grains.active", () => plans.ActivePairs, null, "User-pair grains on this silo.");
        Gauge("wscr", BitRate, "The weighted sum of all devices' rates.", totals => totals.TotalWscr);
        Gauge("mean_rate", BitRate, "The mean device rate.", totals => totals.MeanRate);
        Gauge("p05_rate", BitRate, "The 5 % quantile of the device rates.", totals => totals.RateP05);
        Gauge("worst_rate", BitRate, "The lowest device rate.", totals => totals.WorstRate);
        Gauge("fairness", null, "Jain's index of the device rates.", totals => totals.JainIndex);
        Gauge("outage", null, "The share of device frames in outage.", totals => totals.Outage);
        Gauge("gain", null, "The weighted sum over that with nobody paired, less 1.", totals => totals.GainOverUnpaired);
        Gauge("pairs", null, "Cells of a blocked and a direct device.", totals => totals.Pairs);

        void Gauge(string name, string? unit, string description, Func<PlanTotals, double> read) =>
            PublishByPlan(meter, name, unit, description, plans.Totals, read);
    }

    private static void PublishStores(Meter meter, SiloPlans plans)
    {
        Gauge("simulated_time", "s", "The mean time that the devices have lived through.", stores => stores.SimulatedSeconds);
        Gauge("store_fill", null, "The energy in the stores over their capacity.", stores => stores.Fill);
        Gauge("empty_stores", null, "Stores that hold at most 1 % of their capacity.", stores => stores.EmptyStores);
        Gauge("starved_devices", null, "Devices in outage with an empty store.", stores => stores.StarvedDevices);

        void Gauge(string name, string? unit, string description, Func<StoreReading, double> read) =>
            PublishByPlan(meter, name, unit, description, plans.Stores, read);
    }

    private static void PublishByPlan<T>(
        Meter meter, string name, string? unit, string description, IReadOnlyDictionary<string, T> plans, Func<T, double> read) =>
        meter.CreateObservableGauge(
            $"wpmec.deployment.{name}",
            () => plans.Select(plan => RunningExperiments.Measure(plan.Key, read(plan.Value))),
            unit,
            description);

    /// <summary>Word of a shutdown is not sent to silos that look stale, as all do to one whose clock is ahead.</summary>
    private async Task<bool> WasLostAsync(SiloAddress silo, CancellationToken cancellation)
    {
        try
        {
            return (await table.ReadRowAsync(silo, cancellation)).Members.All(row => WasDeclaredDead(row.Item1));
        }
        catch (Exception error) when (Failures.IsTransient(error))
        {
            return true;
        }
    }

    private int CountActiveSilos() => membership.CurrentSnapshot.Members.Values.Count(silo => silo.Status == SiloStatus.Active);
}
