using System.ComponentModel;
using WpMec.Contracts.Experiments;
using WpMec.Grains.Experiments;
using WpMec.Grains.Telemetry;

namespace WpMec.Silo.Http.Api;

internal sealed record SiloView(
    string Name,
    [property: Description("Where other silos reach it.")] string Address,
    [property: Description("active, joining or leaving.")] string Status,
    [property: Description("Null, like solves and rate, if the silo does not answer.")] int? Cores,
    [property: Description("Since the silo started.")] long? Solves,
    [property: Description("Solves a second, over the last few seconds.")] double? Rate);

/// <summary>Asks the silos for their counts of solves, only while someone is looking, and works out their rates.</summary>
internal sealed class SiloMonitor(ExperimentServices services)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan FirstInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Staleness = TimeSpan.FromSeconds(10);

    private readonly Dictionary<SiloAddress, (RateMeter Meter, long LastRead)> meters = [];

    public async Task<SiloView[]> ListAsync(CancellationToken cancellation)
    {
        IEnumerable<ClusterMember> members = services.Membership.CurrentSnapshot.Members.Values
            .Where(member => member.Status != SiloStatus.Dead)
            .OrderBy(member => member.Name, StringComparer.Ordinal);
        return await Task.WhenAll(members.Select(member => ViewAsync(member, cancellation)));
    }

    private async Task<SiloView> ViewAsync(ClusterMember member, CancellationToken cancellation)
    {
        SiloAddress silo = member.SiloAddress;
        string status = member.Status == SiloStatus.Active ? "active" : member.Status.IsTerminating() ? "leaving" : "joining";
        (SiloLoad? load, double? rate) = await MeasureAsync(silo, cancellation);
        if (load is not null && rate is null)
        {
            await Task.Delay(FirstInterval, services.Clock, cancellation);
            (load, rate) = await MeasureAsync(silo, cancellation);
        }

        return new(member.Name, silo.Endpoint.ToString(), status, load?.Cores, load?.Solves, rate);
    }

    private async Task<(SiloLoad? Load, double? Rate)> MeasureAsync(SiloAddress silo, CancellationToken cancellation)
    {
        try
        {
            ISiloRunnerGrain runner = services.Grains.GetGrain<ISiloRunnerGrain>(silo.ToParsableString());
            SiloLoad load = await runner.GetLoad().WaitAsync(Patience, services.Clock, cancellation);
            return (load, RateOf(silo, load.Solves));
        }
        catch (Exception error) when (Failures.IsTransient(error))
        {
            return (null, null);
        }
    }

    /// <returns>Nothing if there is no recent reading to compare with.</returns>
    private double? RateOf(SiloAddress silo, long solves)
    {
        lock (meters)
        {
            foreach (SiloAddress stale in meters.Keys.Where(IsStale).ToList())
            {
                meters.Remove(stale);
            }

            RateMeter? earlier = meters.GetValueOrDefault(silo).Meter;
            meters[silo] = (earlier ?? new(services.Clock), services.Clock.GetTimestamp());
            double rate = meters[silo].Meter.Read(solves);
            return earlier is null ? null : rate;
        }

        bool IsStale(SiloAddress other) => services.Clock.GetElapsedTime(meters[other].LastRead) > Staleness;
    }
}
