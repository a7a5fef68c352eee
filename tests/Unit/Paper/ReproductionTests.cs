using WpMec.Formats.Output.Reports.Paper;
using WpMec.Paper;
using WpMec.Support;
using WpMec.Sweeps;

namespace WpMec.Unit.Paper;

public class ReproductionTests
{
    private static readonly Reproduction Solved = Solve(new([Method.Direct]));

    [Fact]
    public void The_studies_are_the_points_of_the_reference_file()
    {
        StudyRun[] runs = [.. Study.Distances.Append(Study.RateRegions).Select(study => Solved.RunsOf(study)[0])];
        ReferenceCell[] reference = [.. ReferenceCell.Paper.Where(cell => cell.Id != "default")];

        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            Assert.Equal(
                reference.Select(cell => cell.Expected[(int)scheme]),
                runs.SelectMany(run => run.Column(scheme)),
                (expected, actual) => Math.Abs(actual - expected) <= 1e-7 * expected);
        }
    }

    [Fact]
    public void The_mean_gains_are_those_of_the_stated_model()
    {
        List<string[]> rows = [.. new PaperFindings(Solved).Rows];

        Assert.Equal(["27.9 %", "137.8 %", "9.8 %", "47.8 %", "24.3 %", "172.9 %"], rows.Select(row => row[2]));
        Assert.Equal(["1.63 %", "0.015 %", "0.002 %", "0.000 %", "2.03 %", "0.012 %"], rows.Select(row => row[3]));
        Assert.Equal(0, Solved.Uncertified);
    }

    [Fact]
    public void The_limit_on_any_gain_comes_from_the_run_and_rules_out_the_papers()
    {
        Assert.Equal(31_458.27073 / 30_000, 1 + Solved.Limit.Gain, tolerance: 1e-7);
        Assert.Matches("and they must.*30,000 bit/s.*31,459 bit/s.*4\\.9 %", new PaperFindings(Solved).Verdict);
    }

    [Fact]
    public void A_looser_bound_is_counted_and_withdraws_the_verdict()
    {
        Reproduction loose = Solve(new([Method.Direct]));
        loose.Runs[0].Rows.Column((int)SolutionField.UpperBound, 0)[3] = 60_000;

        Assert.Equal(1, loose.Uncertified);
        Assert.DoesNotContain("they must", new PaperFindings(loose).Verdict);
    }

    [Fact]
    public void No_point_of_a_rate_region_beats_its_end_points_for_one_user_at_no_cost_to_the_other()
    {
        StudyRun run = Solved.RunsOf(Study.RegionOutlines)[0];
        foreach (Scheme scheme in run.Spec.Schemes)
        {
            IEnumerable<(double X1, double X2)> pairs =
                run.Column(scheme, SolutionField.Rate1).Zip(run.Column(scheme, SolutionField.Rate2));
            foreach ((double X1, double X2)[] region in pairs.Chunk((int)run.Spec.Axes[1].Count))
            {
                Assert.DoesNotContain(region, pair => pair.X2 >= region[0].X2 - 1e-6 && pair.X1 > region[0].X1 + 1);
                Assert.DoesNotContain(region, pair => pair.X1 >= region[^1].X1 - 1e-6 && pair.X2 > region[^1].X2 + 1);
            }
        }
    }

    [Fact]
    public void The_manual_gives_the_computed_figures()
    {
        string manual = File.ReadAllText(Repository.File("docs/paper.md"));
        MapFindings maps = new(Solved);

        Assert.All(
            new PaperFindings(Solved).Rows.Concat(maps.Peaks).Concat(maps.Lifts),
            row => Assert.Contains($"| {string.Join(" | ", row)} |", manual));
        Assert.All([maps.Noise, maps.Hardware], finding => Assert.Contains(finding, manual.ReplaceLineEndings(" ")));
    }

    [Fact]
    public void Most_of_the_wide_bands_gain_goes_at_a_constant_noise_density() =>
        Assert.Matches(@"up to 102\.5 %.* 5\.3 %", new MapFindings(Solved).Noise);

    private static Reproduction Solve(Reproduction reproduction)
    {
        foreach (StudyRun run in reproduction.Runs)
        {
            BatchSolver solver = new(run.Spec, BatchLayout.For(run.Spec));
            solver.SolveAsync(run.Rows).AsTask().GetAwaiter().GetResult();
        }

        return reproduction;
    }
}
