using System.Diagnostics.CodeAnalysis;

namespace WpMec.Paper;

/// <summary>A percentage of the paper beside the computed ones, all as shares.</summary>
/// <param name="Computed">By each of the reproduction's methods: the mean over the study's points of the gain.</param>
[Experimental("WPMEC")]
public sealed record GainComparison(Study Study, Scheme Over, double Reported, IReadOnlyList<double> Computed);

/// <summary>Every scheme may compute locally, and none beats joint's upper bound, so no gain exceeds their ratio.</summary>
/// <param name="LeastLocal">The lowest WSCR of local computing alone at any point, in bit/s.</param>
/// <param name="GreatestBound">The highest upper bound of joint at any point, in bit/s.</param>
[Experimental("WPMEC")]
public sealed record GainLimit(double LeastLocal, double GreatestBound)
{
    public double Gain => (GreatestBound / LeastLocal) - 1;
}

/// <summary>The runs that reproduce the paper, and what follows from them once they have their results.</summary>
[Experimental("WPMEC")]
public sealed class Reproduction
{
    /// <param name="methods">For the paper's points. The regions' outlines and the maps have thousands, and take direct.</param>
    public Reproduction(IReadOnlyList<Method> methods)
    {
        Methods = methods;
        Runs =
        [
            .. Study.Distances.Append(Study.RateRegions)
                .SelectMany(study => methods.Select(method => new StudyRun(study, method))),
            new(Study.RegionOutlines, Method.Direct),
            new(Study.CooperationGain, Method.Direct),
            new(Study.CooperationGainAtDensity, Method.Direct),
            new(Study.RealHardware, Method.Direct),
        ];
    }

    public IReadOnlyList<Method> Methods { get; }

    public IReadOnlyList<StudyRun> Runs { get; }

    public long Solves => Runs.Sum(run => run.Spec.Solves);

    public int Uncertified => Runs.Sum(run => run.Uncertified);

    /// <summary>The most by which the methods' WSCRs differ, relatively; none if only one ran.</summary>
    public double? Disagreement =>
        Methods.Count < 2 ? null : Study.All.Select(RunsOf).Max(runs => runs[0].Disagreement(runs[^1]));

    /// <summary>The paper's six percentages.</summary>
    public IEnumerable<GainComparison> Comparisons => Study.Distances.SelectMany(study => new[]
    {
        Compare(study, Scheme.Relay, study.Reported!.OverRelay), Compare(study, Scheme.Compute, study.Reported.OverCompute),
    });

    /// <summary>Over the points of the three distance studies, by the first method.</summary>
    public GainLimit Limit => new(
        Study.Distances.Min(study => RunsOf(study)[0].Column(Scheme.Local).Min()),
        Study.Distances.Max(study => RunsOf(study)[0].Column(Scheme.Joint, SolutionField.UpperBound).Max()));

    /// <summary>In the order of the methods.</summary>
    public IReadOnlyList<StudyRun> RunsOf(Study study) => [.. Runs.Where(run => run.Study == study)];

    private GainComparison Compare(Study study, Scheme over, double reported) =>
        new(study, over, reported, [.. RunsOf(study).Select(run => run.GainsOver(over).Average())]);
}
