using Orleans.Concurrency;
using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Experiments;

[GrainType("wpmec.silo-runner")]
[Reentrant]
[SiloKeyPlacement]
internal sealed class SiloRunnerGrain(ExperimentServices services) : Grain, ISiloRunnerGrain
{
    private readonly FairQueue cores = new(services.Settings.Cores);

    public async Task<TResult> Run<TResult>(string experimentId, WorkOrder<TResult> order)
    {
        await cores.EnterAsync(experimentId);
        long started = services.Clock.GetTimestamp();
        try
        {
            return await order.SendTo(GrainFactory);
        }
        finally
        {
            cores.Leave(experimentId, services.Clock.GetElapsedTime(started));
        }
    }

    public Task<SiloLoad> GetLoad() =>
        Task.FromResult(new SiloLoad(services.Settings.Cores, services.Instruments.SolvesSinceStart));
}
