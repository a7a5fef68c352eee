using Orleans.Concurrency;
using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Experiments;

[GrainType("wpmec.silo-runner")]
[Reentrant]
[SiloKeyPlacement]
internal sealed class SiloRunnerGrain(ExperimentServices services) : Grain, ISiloRunnerGrain
{
    private readonly FairQueue cores = new(services.Settings.Cores);
    private readonly Dictionary<Task, string> underWay = [];

    public async Task<TResult> Run<TResult>(string experimentId, WorkOrder<TResult> order)
    {
        TaskCompletionSource ended = new();
        underWay.Add(ended.Task, experimentId);
        try
        {
            return await RunOnCoreAsync(experimentId, order);
        }
        finally
        {
            underWay.Remove(ended.Task);
            ended.SetResult();
        }
    }

    public async Task Forget(string experimentId)
    {
        await Task.WhenAll(underWay.Where(order => order.Value == experimentId).Select(order => order.Key));
        await services.Caches.ForgetAsync(experimentId);
    }

    public Task<SiloLoad> GetLoad() =>
        Task.FromResult(new SiloLoad(services.Settings.Cores, services.Instruments.SolvesSinceStart));

    private async Task<TResult> RunOnCoreAsync<TResult>(string experimentId, WorkOrder<TResult> order)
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
}
