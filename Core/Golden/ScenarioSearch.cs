using System.Diagnostics.CodeAnalysis;
using WpMec.Fairness;

namespace WpMec.Golden;

/// <summary>
/// The golden method under a cell's objective, as a state machine: one <see cref="GoldenSearch"/> for the weighted sum, and
/// for a fair objective one at each of the weights that <see cref="FairSearch"/> tries. Its driver solves S for
/// <see cref="Next"/>, anywhere it likes, and hands the outcome to <see cref="Accept"/>.
/// </summary>
[Experimental("WPMEC")]
public sealed class ScenarioSearch
{
    private readonly Scheme scheme;
    private readonly bool isFair;
    private readonly List<WeightTrial> trials = [];
    private FairSearch weights;
    private Cell weighted;
    private GoldenSearch search;
    private GoldenResult? latest;

    public ScenarioSearch(in Cell cell, Scheme scheme)
    {
        this.scheme = scheme;
        isFair = cell.Objective != Objective.Sum;
        weights = isFair ? new(cell, Method.Golden) : default;
        weighted = isFair ? weights.Next : cell;
        search = new(weighted, scheme, isTrial: isFair);
    }

    /// <summary>The cell, under the weighted sum, and the z at which S is needed next; none once the search is over.</summary>
    public (Cell Cell, double HelpTime)? Next => search.NextHelpTime is { } helpTime ? (weighted, helpTime) : null;

    /// <inheritdoc cref="GoldenSearch.NextStart"/>
    public WarmStart? NextStart() => search.NextStart();

    public void Accept(in InnerSolution solve)
    {
        search.Accept(solve);
        if (search.NextHelpTime is null)
        {
            latest = search.Finish();
            if (isFair)
            {
                TryNextWeights(latest);
            }
        }
    }

    public GoldenResult Finish()
    {
        if (latest is null || Next is not null)
        {
            throw new InvalidOperationException("The search is not over.");
        }

        return isFair ? latest with { Solution = weights.Finish(), Trials = [.. trials] } : latest;
    }

    private void TryNextWeights(GoldenResult result)
    {
        Solution optimum = result.Solution;
        trials.Add(new(
            weighted.Weight1, weighted.Weight2, optimum.Rate1, optimum.Rate2, optimum.HelpTime, result.InnerSolves,
                result.Converged));
        weights.Accept(optimum);
        if (!weights.IsDone)
        {
            weighted = weights.Next;
            search = new(weighted, scheme, isTrial: isFair);
        }
    }
}
