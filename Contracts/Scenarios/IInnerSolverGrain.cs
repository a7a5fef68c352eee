using WpMec.Golden;

namespace WpMec.Contracts.Scenarios;

/// <summary>The pool of stateless workers, on the caller's silo, that compute S(z).</summary>
[Alias("wpmec.inner-solver")]
internal interface IInnerSolverGrain : IGrainWithIntegerKey
{
    [Alias("solve")]
    Task<InnerSolution> Solve(Cell cell, Scheme scheme, double helpTime);
}
