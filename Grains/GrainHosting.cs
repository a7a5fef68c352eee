using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Orleans.Configuration;
using WpMec.Grains.Experiments;
using WpMec.Grains.Planning;
using WpMec.Grains.Sweeps;
using WpMec.Grains.Telemetry;

namespace WpMec.Grains;

public static class GrainHosting
{
    private const int CachedAddresses = 1 << 14;

    /// <summary>
    /// Registers what the grains depend on. The host adds membership, default grain storage and, if asked for, reminders.
    /// </summary>
    public static ISiloBuilder AddWpMecGrains(this ISiloBuilder silo, GrainSettings settings)
    {
        silo.Services.TryAddSingleton(TimeProvider.System);
        silo.Services
            .AddMetrics()
            .AddSingleton(settings)
            .AddSingleton<Instruments>()
            .AddSingleton<ExperimentServices>()
            .AddSingleton<SweepCache>()
            .AddSingleton<SiloPlans>()
            .AddPlacementDirector<SiloKeyPlacement, SiloKeyPlacementDirector>();

        // The cache keeps the addresses of grains that have ended. Its default million would hold 250 MB of old plans' cells.
        silo.Configure<GrainDirectoryOptions>(directory => directory.CacheSize = CachedAddresses);
        return silo.Configure<GrainCollectionOptions>(collection =>
        {
            collection.CollectionQuantum = settings.IdleCheckPeriod;
            collection.ClassSpecificCollectionAge[typeof(UserPairGrain).FullName!] = settings.IdleLifetime;
            collection.ClassSpecificCollectionAge[typeof(ShardGrain).FullName!] = settings.IdleLifetime;
        });
    }
}
