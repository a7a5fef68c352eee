using System.Diagnostics.CodeAnalysis;

namespace WpMec.Golden;

/// <summary>One inner solve as a trace shows it: z, S(z), and whether that value is proven.</summary>
[Experimental("WPMEC")]
public readonly record struct Probe(double HelpTime, double Value, bool Converged);

/// <summary>One step of the search: its interval, and the two probes inside it (the paper's λ and γ).</summary>
[Experimental("WPMEC")]
public readonly record struct GoldenStep(double Lower, double Upper, Probe Left, Probe Right);

/// <summary>A finished search.</summary>
/// <param name="Steps">Empty where U2 cannot compute for U1, since z = 0 is then known to be best.</param>
/// <param name="AtZero">S(0), which the steps never reach.</param>
[Experimental("WPMEC")]
public sealed record GoldenResult(Solution Solution, IReadOnlyList<GoldenStep> Steps, Probe AtZero)
{
    /// <summary>The first step needs two solves, each later step one, and S(0) one.</summary>
    public int InnerSolves => Steps.Count == 0 ? 1 : Steps.Count + 2;
}
