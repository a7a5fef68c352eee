using System.Diagnostics.CodeAnalysis;

namespace WpMec.Golden;

/// <summary>Runs the golden method on the calling thread.</summary>
[Experimental("WPMEC")]
public static class GoldenSolver
{
    public static Solution Solve(in Cell cell, Scheme scheme) => Trace(cell, scheme).Solution;

    public static GoldenResult Trace(in Cell cell, Scheme scheme)
    {
        ScenarioSearch search = new(cell, scheme);
        while (search.Next is (Cell weighted, double helpTime))
        {
            search.Accept(InnerSolver.Solve(weighted, scheme, helpTime, start: search.NextStart()));
        }

        return search.Finish();
    }
}
