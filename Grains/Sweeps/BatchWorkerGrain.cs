using Orleans.Concurrency;
using WpMec.Contracts.Experiments;
using WpMec.Contracts.Sweeps;
using WpMec.Grains.Experiments;
using WpMec.Grains.Scenarios;
using WpMec.Sweeps;

namespace WpMec.Grains.Sweeps;

[GrainType("wpmec.batch-worker")]
[StatelessWorker]
internal sealed class BatchWorkerGrain(ExperimentServices services, SweepCache sweeps) : Grain, IBatchWorkerGrain
{
    /// <summary>The last sweep's buffers, kept because the next order is most often for the same one.</summary>
    private (BatchOrder Sweep, BatchSolver Solver, BatchStepper Stepper)? prepared;

    public async Task<BatchProgress> Step(BatchOrder order)
    {
        try
        {
            SweepSpec spec = await sweeps.GetAsync(order.ExperimentId, order.SpecFile);
            (_, BatchSolver solver, BatchStepper stepper) = Prepare(order with { Batch = 0 }, spec);
            (long settled, bool finished) = await stepper.StepAsync(order.Batch, order.StepFrames);
            (long solves, GapTally gaps) = solver.TakeWork();
            services.Instruments.Solved(solves, gaps, spec.Method);
            return new(settled, finished);
        }
        catch (Exception error) when (!Failures.IsTransient(error))
        {
            throw new WorkFailedException(error.Message);
        }
    }

    private (BatchOrder, BatchSolver, BatchStepper) Prepare(BatchOrder sweep, SweepSpec spec)
    {
        if (prepared?.Sweep != sweep)
        {
            BatchSolver solver = new(spec, sweep.Layout, ScenarioRunner.For(spec.Method, GrainFactory));
            prepared = (sweep, solver, new(spec, sweep.Layout, services.FolderOf(sweep.ExperimentId), solver));
        }

        return prepared.Value;
    }
}
