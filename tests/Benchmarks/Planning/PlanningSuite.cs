namespace WpMec.Benchmarks.Planning;

/// <summary>The figures of docs/planning-methods.md.</summary>
internal static class PlanningSuite
{
    /// <param name="parts">Any of matching, fair, placement, scale and walls; all of them if none is named.</param>
    public static bool Run(string[] parts)
    {
        (string Name, Func<bool> Run)[] all =
        [
            ("matching", MatchingBenchmark.Run), ("placement", PlacementBenchmark.Run), ("scale", ScaleBenchmark.Run),
            ("fair", MatchingBenchmark.RunFair), ("walls", ScaleBenchmark.RunWalls),
        ];
        bool[] met = [.. all.Where(part => parts.Length == 0 || parts.Contains(part.Name)).Select(part => part.Run())];
        return met.Length > 0 && !met.Contains(false);
    }
}
