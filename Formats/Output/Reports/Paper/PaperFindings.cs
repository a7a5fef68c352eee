using WpMec.Formats.Output.Plots.Scales;
using WpMec.Paper;

namespace WpMec.Formats.Output.Reports.Paper;

/// <summary>What a reproduction shows, in the words that the terminal and the report share.</summary>
public sealed class PaperFindings(Reproduction reproduction)
{
    public const string Citation = "B. He, S. Bi, H. Xing and X. Lin, “Collaborative Computation Offloading in Wireless Powered "
        + "Mobile-Edge Computing Systems”, arXiv:1908.09334";

    public const string TableTitle = "Mean gain of joint in weighted sum computation rate (WSCR)";

    public string[] Header =>
        ["Study", "Gain over", "Paper", .. reproduction.Methods.Select(method => $"Computed ({method.Name()})")];

    public IEnumerable<string[]> Rows => reproduction.Comparisons.Select(comparison => (string[])
    [
        comparison.Study.Title, comparison.Over.Name(), Readable.Percent(comparison.Reported, 1),
        .. comparison.Computed.Select(gain => Readable.Percent(gain, gain < 0.01 ? 3 : 2)),
    ]);

    /// <summary>Both ends of the bound are rounded outward, so that it stays true as printed.</summary>
    public string Verdict
    {
        get
        {
            GainLimit limit = reproduction.Limit;
            double leastReported = reproduction.Comparisons.Min(comparison => comparison.Reported);
            string floor = Rate(Math.Floor(limit.LeastLocal)), ceiling = Rate(Math.Ceiling(limit.GreatestBound));
            string bound = $"At every point, local computing alone gives at least {floor}, and both benchmarks may use it. "
                + $"The upper bound on joint never exceeds {ceiling}. "
                + $"So no gain can exceed {Readable.Percent(Math.Ceiling(limit.Gain * 1000) / 1000, 1)}, whatever the solver.";
            return leastReported <= limit.Gain
                ? bound
                : $"The computed gains differ from the paper's, and they must. {bound} The paper's smallest is "
                    + $"{Readable.Percent(leastReported, 1)}: its percentages do not follow from the parameters that it states.";
        }
    }

    public IEnumerable<(string Label, string Value)> Facts
    {
        get
        {
            yield return ("Solves", Readable.Count(reproduction.Solves));
            yield return ("Uncertified", Readable.Count(reproduction.Uncertified));
            if (reproduction.Disagreement is { } disagreement)
            {
                yield return ("Largest relative difference between the methods", Readable.Number(disagreement, digits: 2));
            }
        }
    }

    private static string Rate(double value) => Readable.Fixed(value, 0) + " bit/s";
}
