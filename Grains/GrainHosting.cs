using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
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
        return silo;
    }
}
