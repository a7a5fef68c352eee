namespace WpMec.Golden;

/// <summary>Runs the golden method on the calling thread.</summary>
internal static class GoldenSolver
{
    public static Solution Solve(in Cell cell, Scheme scheme) => Trace(cell, scheme).Solution;

    public static GoldenResult Trace(in Cell cell, Scheme scheme)
    {
        GoldenSearch search = new(cell, scheme);
        while (search.NextHelpTime is { } helpTime)
        {
            search.Accept(InnerSolver.Solve(cell, scheme, helpTime));
        }

        return search.Finish();
    }
}
