using System.Diagnostics;
using WpMec.Contracts.Experiments;
using WpMec.Grains.Telemetry;

namespace WpMec.Grains.Experiments;

/// <summary>Sends one step of a batch to a silo. It may be called again for any batch, on any silo.</summary>
/// <returns>Whether the batch is finished.</returns>
internal delegate Task<bool> BatchStep(long batch, ISiloRunnerGrain silo);

/// <summary>
/// Spreads numbered batches over every active silo, a bounded number at a time. A silo that joins gets work at once,
/// and the batches of one that leaves or dies go to the others. It runs on its grain's scheduler, and takes no locks.
/// </summary>
internal sealed class BatchDispatcher
{
    /// <summary>A second batch for each core hides the round trip between one and the next.</summary>
    private const int LanesPerCore = 2;

    /// <summary>How far the others may run ahead of a batch that is stuck.</summary>
    private const int MaxLead = 1 << 18;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);

    private readonly ExperimentServices services;
    private readonly string experimentId;
    private readonly long count;
    private readonly BatchStep step;
    private readonly Func<long, Task> advanced;
    private readonly SortedSet<long> handedBack = [];
    private readonly HashSet<long> finishedAhead = [];
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private long next;
    private long finishedBelow;

    private BatchDispatcher(
        ExperimentServices services, string experimentId, long first, long count, BatchStep step, Func<long, Task> advanced)
    {
        (this.services, this.experimentId, this.count, this.step, this.advanced) =
            (services, experimentId, count, step, advanced);
        next = finishedBelow = first;
    }

    /// <summary>Runs the batches from <paramref name="first"/> up to, but not including, <paramref name="count"/>.</summary>
    /// <param name="advanced">Told after each step that all the batches below some number are finished.</param>
    public static Task RunAsync(
        ExperimentServices services, string experimentId, long first, long count,
        BatchStep step, Func<long, Task> advanced, CancellationToken cancellation) =>
        first < count
            ? new BatchDispatcher(services, experimentId, first, count, step, advanced).SuperviseAsync(cancellation)
            : Task.CompletedTask;

    private async Task SuperviseAsync(CancellationToken cancellation)
    {
        Dictionary<SiloAddress, CancellationTokenSource> silos = [];
        try
        {
            while (!ended.Task.IsCompleted)
            {
                FollowMembership(silos, cancellation);
                await Task.WhenAny(ended.Task, Task.Delay(PollInterval, services.Clock, cancellation));
                cancellation.ThrowIfCancellationRequested();
            }

            await ended.Task;
        }
        finally
        {
            foreach (CancellationTokenSource lanes in silos.Values)
            {
                End(lanes);
            }
        }
    }

    private static void End(CancellationTokenSource lanes)
    {
        lanes.Cancel();
        lanes.Dispose();
    }

    private void FollowMembership(Dictionary<SiloAddress, CancellationTokenSource> silos, CancellationToken cancellation)
    {
        foreach (ClusterMember member in services.Membership.CurrentSnapshot.Members.Values)
        {
            if (member.Status == SiloStatus.Active && !silos.ContainsKey(member.SiloAddress))
            {
                silos[member.SiloAddress] = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
                _ = FeedAsync(member.SiloAddress, silos[member.SiloAddress].Token);
            }
            else if (member.Status != SiloStatus.Active && silos.Remove(member.SiloAddress, out CancellationTokenSource? lanes))
            {
                End(lanes);
            }
        }
    }

    private async Task FeedAsync(SiloAddress address, CancellationToken gone)
    {
        ISiloRunnerGrain silo = services.Grains.GetGrain<ISiloRunnerGrain>(address.ToParsableString());
        await EndOnFailureAsync(async () =>
        {
            SiloLoad load = await Failures.RetryAsync(silo.GetLoad, gone);
            int lanes = load.Cores * LanesPerCore;
            await Task.WhenAll(
                Enumerable.Range(0, lanes).Select(_ => EndOnFailureAsync(() => RunLaneAsync(address, silo, gone))));
        });

        async Task EndOnFailureAsync(Func<Task> run)
        {
            try
            {
                await run();
            }
            catch (Exception error)
            {
                _ = gone.IsCancellationRequested || ended.TrySetException(error);
            }
        }
    }

    private async Task RunLaneAsync(SiloAddress address, ISiloRunnerGrain silo, CancellationToken gone)
    {
        while (true)
        {
            gone.ThrowIfCancellationRequested();
            if (Take() is not { } batch)
            {
                await Task.Delay(PollInterval, services.Clock, gone);
            }
            else if (!await TryRunAsync(batch, address, silo, gone))
            {
                await Task.Delay(Failures.RetryDelay, services.Clock, gone);
            }
        }
    }

    private long? Take()
    {
        if (handedBack.Count > 0)
        {
            long batch = handedBack.Min;
            handedBack.Remove(batch);
            return batch;
        }

        return next < Math.Min(count, finishedBelow + MaxLead) ? next++ : null;
    }

    private async Task<bool> TryRunAsync(long batch, SiloAddress address, ISiloRunnerGrain silo, CancellationToken gone)
    {
        for (bool firstStep = true, finished = false; !finished; firstStep = false)
        {
            try
            {
                finished = await StepAsync(batch, silo, traced: firstStep && (batch & (batch - 1)) == 0).WaitAsync(gone);
                gone.ThrowIfCancellationRequested();
            }
            catch (Exception error) when (Failures.IsTransient(error))
            {
                HandBack(batch, address, error, gone);
                return false;
            }

            await RecordAsync(batch, finished);
        }

        return true;
    }

    /// <param name="traced">Only batches 0, 1, 2, 4, 8 and so on are, so that a trace stays small for any experiment.</param>
    private async Task<bool> StepAsync(long batch, ISiloRunnerGrain silo, bool traced)
    {
        using Activity? span = traced
            ? Instruments.Traces.StartActivity("batch")?.SetTag("wpmec.batch", batch)
            : Activity.Current = null;
        return await step(batch, silo);
    }

    private void HandBack(long batch, SiloAddress address, Exception error, CancellationToken gone)
    {
        handedBack.Add(batch);
        if (!gone.IsCancellationRequested || services.Membership.CurrentSnapshot.GetSiloStatus(address) != SiloStatus.Active)
        {
            services.Instruments.Retried();
            services.Logger.BatchRetried(
                batch, experimentId, address, gone.IsCancellationRequested ? "the silo left" : error.Message);
        }
    }

    private async Task RecordAsync(long batch, bool finished)
    {
        if (finished)
        {
            finishedAhead.Add(batch);
        }

        while (finishedAhead.Remove(finishedBelow))
        {
            finishedBelow++;
        }

        // Another lane may finish the rest during the await. Only that lane knows when the end has been recorded.
        long reached = finishedBelow;
        await advanced(reached);
        if (reached == count)
        {
            ended.TrySetResult();
        }
    }
}
