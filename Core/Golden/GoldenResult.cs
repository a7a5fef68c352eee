using System.Diagnostics.CodeAnalysis;

namespace WpMec.Golden;

/// <summary>One inner solve as a trace shows it: z, S(z), and whether that value is proven.</summary>
[Experimental("WPMEC")]
public readonly record struct Probe(double HelpTime, double Value, bool Converged);

/// <summary>One step of the search: its interval, and the two probes inside it (the paper's λ and γ).</summary>
[Experimental("WPMEC")]
public readonly record struct GoldenStep(double Lower, double Upper, Probe Left, Probe Right);

/// <summary>One whole search over z on the way to a fair optimum: its weights, and the weighted optimum that it found.</summary>
[Experimental("WPMEC")]
public readonly record struct WeightTrial(
    double Weight1, double Weight2, double Rate1, double Rate2, double HelpTime, int InnerSolves, bool Converged);

/// <summary>A finished search. Under a fair objective, its steps and S(0) are those of the last trial.</summary>
/// <param name="Steps">Empty where U2 cannot compute for U1, since z = 0 is then known to be best.</param>
/// <param name="AtZero">S(0), which the steps never reach.</param>
[Experimental("WPMEC")]
public sealed record GoldenResult(Solution Solution, IReadOnlyList<GoldenStep> Steps, Probe AtZero)
{
    /// <summary>Empty under the weighted sum.</summary>
    public IReadOnlyList<WeightTrial> Trials { get; init; } = [];

    /// <summary>A search's first step needs two solves, each later step one, and S(0) one.</summary>
    public int InnerSolves => Trials.Count > 0 ? Trials.Sum(trial => trial.InnerSolves) : Steps.Count == 0 ? 1 : Steps.Count + 2;

    /// <summary>Whether every inner solve converged.</summary>
    public bool Converged =>
        AtZero.Converged && Steps.All(step => step.Left.Converged && step.Right.Converged)
            && Trials.All(trial => trial.Converged);
}
