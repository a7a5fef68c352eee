using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;
using Orleans.Storage;
using WpMec.Grains;
using WpMec.Grains.Experiments;

namespace WpMec.Silo.Clustering;

/// <param name="Address">The silo listens on it, and tells the others to reach it there.</param>
public sealed record ClusterSiloSettings(
    ClusterAddress Cluster, GrainSettings Grains, IPAddress Address, int SiloPort, int GatewayPort)
{
    public string? Name { get; init; }

    public MutualTls? Tls { get; init; }
}

/// <summary>A cluster's silos and clients, which find each other through Redis.</summary>
public static class ClusterHosting
{
    /// <summary>Redis keys start with this, so it is part of the stored format.</summary>
    private const string ClusterName = "wpmec";

    public static void AddClusterSilo(this IHostApplicationBuilder host, ClusterSiloSettings settings) => host.UseOrleans(silo =>
    {
        silo.Configure<ClusterOptions>(Identify);
        silo.Configure<SiloOptions>(
            options => options.SiloName = settings.Name ?? $"{Environment.MachineName}:{settings.SiloPort}");
        silo.ConfigureEndpoints(settings.Address, settings.SiloPort, settings.GatewayPort);
        if (settings.Tls is { } tls)
        {
            silo.UseTls(tls.Configure);
        }

        silo.UseRedisClustering(redis => redis.ConfigurationOptions = settings.Cluster.ToOptions());
        silo.UseRedisReminderService(redis => redis.ConfigurationOptions = settings.Cluster.ToOptions());
        silo.AddRedisGrainStorageAsDefault(storage => storage.Configure<Serializer>((redis, serializer) =>
        {
            redis.ConfigurationOptions = settings.Cluster.ToOptions();
            redis.GrainStorageSerializer = new OrleansGrainStorageSerializer(serializer);
            redis.DeleteStateOnClear = true;
        }));

        silo.Configure<SiloMessagingOptions>(FitSpecifications);
        RecoverQuickly(silo);
        silo.AddWpMecGrains(settings.Grains with { UseReminders = true });
    });

    /// <param name="patience">How long to look for a silo before giving up.</param>
    public static void AddClusterClient(
        this IHostApplicationBuilder host, ClusterAddress cluster, MutualTls? tls, TimeSpan patience) =>
        host.UseOrleansClient(client =>
        {
            long started = TimeProvider.System.GetTimestamp();
            client.Configure<ClusterOptions>(Identify);
            client.Configure<ClientMessagingOptions>(FitSpecifications);
            client.UseRedisClustering(redis => redis.ConfigurationOptions = cluster.ToOptions());
            client.Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = TimeSpan.FromSeconds(3));
            client.UseConnectionRetryFilter(async (_, cancellation) =>
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
                return TimeProvider.System.GetElapsedTime(started) < patience;
            });
            if (tls is not null)
            {
                client.UseTls(tls.Configure);
            }
        });

    /// <summary>A specification travels in one message, with its data: up to 256 MB.</summary>
    private static void FitSpecifications(MessagingOptions messaging) => messaging.MaxMessageBodySize = 300 << 20;

    private static void Identify(ClusterOptions cluster) => (cluster.ClusterId, cluster.ServiceId) = (ClusterName, ClusterName);

    /// <summary>
    /// Orleans' defaults take minutes. Declaring a live silo dead costs little here, as every batch can be sent again.
    /// </summary>
    private static void RecoverQuickly(ISiloBuilder silo)
    {
        silo.Configure<ClusterMembershipOptions>(membership =>
        {
            // Three missed probes make a silo suspect. Left to adapt, the time-out falls to 1 s, which a busy silo can miss,
            // and no vote is cast until a connection has been silent for three times the maximum, or 24 s.
            membership.ProbeTimeout = membership.MinProbeTimeout = membership.MaxProbeTimeout = TimeSpan.FromSeconds(2);

            // A busy go-between's word does not count, and here every silo is busy. Among three or more, two must still agree.
            membership.EnableIndirectProbes = false;

            // A joining silo waits for those that look alive, which after a total crash is until three heartbeats are missed.
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
        });
        silo.Configure<ReminderOptions>(reminders =>
        {
            reminders.MinimumReminderPeriod = TimeSpan.FromSeconds(1);
            reminders.RefreshReminderListPeriod = TimeSpan.FromSeconds(10);
        });
    }
}
