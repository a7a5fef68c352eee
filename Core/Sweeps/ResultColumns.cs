namespace WpMec.Sweeps;

/// <summary>The names of a sweep's numeric results, which follow the axes, <c>scheme</c> and <c>method</c>.</summary>
internal static class ResultColumns
{
    /// <summary>How many of a row's solves could not be certified.</summary>
    public const string Uncertified = "uncertified";

    public static IReadOnlyList<string> Of(SweepSpec spec) => spec.Fading is null
        ? [.. SolutionColumns.Names, Uncertified]
        :
        [
            "wscr", "x1", "x2", "wscr_ci95", "wscr_p05", "wscr_p50", "wscr_p95", "outage", "samples",
            "t0", "t1", "t2", "t3", "max_relative_gap", Uncertified,
            .. spec.Schemes.Count > 1
                ? spec.Schemes.SelectMany(other => new[] { GainOver(other), GainOver(other) + "_ci95" })
                : [],
        ];

    /// <summary>The row's mean WSCR over that of another scheme on the same frames, less 1.</summary>
    public static string GainOver(Scheme other) => "gain_over_" + other.Name();
}
