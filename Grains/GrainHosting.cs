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
        return silo.Configure<GrainCollectionOptions>(collection =>
        {
            collection.CollectionQuantum = settings.IdleCheckPeriod;
            collection.ClassSpecificCollectionAge[typeof(UserPairGrain).FullName!] = settings.IdleLifetime;
            collection.ClassSpecificCollectionAge[typeof(ShardGrain).FullName!] = settings.IdleLifetime;
        });
    }
}
