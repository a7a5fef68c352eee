using Microsoft.Extensions.DependencyInjection;
using WpMec.Grains.Experiments;

namespace WpMec.Cluster.Experiments;

public sealed class DispatcherTests(SiloCluster cluster) : IClassFixture<SiloCluster>
{
    [Fact]
    public Task The_work_ends_only_when_its_last_batch_has_been_recorded() => Task.Factory.StartNew(
        RecordOutOfOrderAsync, default, TaskCreationOptions.None, new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler)
        .Unwrap();

    /// <summary>Batch 1 ends first, and its slow record returns while that of batch 0 is still under way.</summary>
    private async Task RecordOutOfOrderAsync()
    {
        TaskCompletionSource firstRecordBegun = new(), lastRecordBegun = new();
        await BatchDispatcher.RunAsync(
            cluster.Services.GetRequiredService<ExperimentServices>(), "sweep-order", 0, 2, StepAsync, RecordAsync, default)
            .ContinueWith(ended => Assert.IsType<IOException>(ended.Exception?.InnerException), TaskScheduler.Current);

        async Task<bool> StepAsync(long batch, object silo)
        {
            await (batch == 0 ? firstRecordBegun.Task : Task.CompletedTask);
            return true;
        }

        async Task RecordAsync(long finished)
        {
            if (finished == 0)
            {
                firstRecordBegun.SetResult();
                await lastRecordBegun.Task;
                return;
            }

            lastRecordBegun.SetResult();
            await Task.Yield();
            throw new IOException("The last record failed, so the work must not count as done.");
        }
    }
}
