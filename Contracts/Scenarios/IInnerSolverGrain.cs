using System.Diagnostics.CodeAnalysis;
using WpMec.Golden;

namespace WpMec.Contracts.Scenarios;

/// <summary>The pool of stateless workers, on the caller's silo, that compute S(z).</summary>
[Alias("wpmec.inner-solver")]
[Experimental("WPMEC")]
public interface IInnerSolverGrain : IGrainWithIntegerKey
{
    [Alias("solve")]
    ValueTask<InnerSolution> Solve([Immutable] Cell cell, Scheme scheme, double helpTime, [Immutable] WarmStart? start = null);
}
