using Orleans.Concurrency;
using WpMec.Contracts.Scenarios;
using WpMec.Golden;

namespace WpMec.Grains.Scenarios;

[StatelessWorker, GrainType("inner-solver")]
internal sealed class InnerSolverGrain : Grain, IInnerSolverGrain
{
    public ValueTask<InnerSolution> Solve(Cell cell, Scheme scheme, double helpTime, WarmStart? start) =>
        new(InnerSolver.Solve(cell, scheme, helpTime, start: start));
}
