using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sampling;

/// <summary>The results of a sweep with stores that figures and tables show beside the mean rate.</summary>
public static class StoreResults
{
    public const string Mean = "wscr", Bound = "wscr_bound", WithoutStore = "wscr_without_store";

    internal static readonly string[] Losses = ["overflow_share", "leakage_share"];

    /// <summary>The mean rate, and what the sweep keeps of the two that it lies between. Empty if that is neither.</summary>
    public static string[] RatesOf(SweepSpec spec) =>
        new[] { Mean, Bound, WithoutStore }.Intersect(ResultColumns.Of(spec)).ToArray() is [Mean, _, ..] rates ? rates : [];

    internal static bool IsSize(Parameter parameter) =>
        parameter == Parameter.StoreCapacity || parameter == Parameter.StoreCapacitance;
}
