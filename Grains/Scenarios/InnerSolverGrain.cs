using Orleans.Concurrency;
using WpMec.Contracts.Scenarios;
using WpMec.Golden;

namespace WpMec.Grains.Scenarios;

[StatelessWorker, GrainType("inner-solver")]
internal sealed class InnerSolverGrain : Grain, IInnerSolverGrain
{
    public Task<InnerSolution> Solve(Cell cell, Scheme scheme, double helpTime, WarmStart? start) =>
        Task.FromResult(InnerSolver.Solve(cell, scheme, helpTime, start: start));
}
