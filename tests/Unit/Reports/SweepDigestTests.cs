using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Output.Reports;
using WpMec.Formats.Output.Reports.Sweeps;
using WpMec.Sweeps;
using static WpMec.Unit.Reports.MadeUpSweep;

namespace WpMec.Unit.Reports;

public class SweepDigestTests
{
    private static readonly Dictionary<string, Axis[]> Shapes = new()
    {
        ["no axis"] = [],
        ["a constant axis"] = [List("d_20", 5, 5, 5)],
        ["a line"] = [Range("d_20", 16)],
        ["zipped"] = [new ZipAxis([List("p0", 1, 1, 1), List("d_20", 9, 5, 7)])],
        ["panels"] = [List("p0", 1, 2), Range("d_20", 16)],
        ["a heat map"] = [Range("p0", 9), List("d_20", 1, 2, 3, 50, 50)],
        ["a selector"] = [Range("p0", 3), Range("d_12", 6), Range("d_20", 6)],
        ["a hypercube"] = [Hypercube(3, 100)],
        ["cases with no parameter"] = [new CasesAxis([], [], [new("id", ["a", "", "c"])], 3)],
    };

    private static readonly Dictionary<string, Axis[]> HugeShapes = new()
    {
        ["a line"] = [Range("d_20", SweepSpec.MaxPoints)],
        ["panels"] = [Range("p0", 4), Range("mu", 4), Range("nu", 3), Range("d_20", 1_000_000_000)],
        ["heat maps"] = [Range("p0", 10_000), Range("d_12", 10_000), Range("d_20", 10_000)],
        ["twelve axes"] = [.. Parameter.All.Take(12).Select(parameter => Range(parameter.Name, 10))],
        ["a hypercube"] = [Range("d_20", 1000), Hypercube(12, 1_000_000_000)],
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    public static TheoryData<string> HugeShapeNames => [.. HugeShapes.Keys];

    [Theory]
    [MemberData(nameof(HugeShapeNames))]
    public void A_huge_sweep_of_noise_stays_under_5_MB_and_says_that_it_is_a_subsample(string shape)
    {
        string report = Report(Over(HugeShapes[shape]).WithEverything(), Noise);

        Assert.InRange(Encoding.UTF8.GetByteCount(report), 0, 5_000_000);
        Assert.Contains("subsample", report);
    }

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Zero_missing_and_extreme_results_give_well_formed_figures(string shape)
    {
        Formula[] formulas =
            [Noise, (_, _, _) => 0, (_, _, _) => double.NaN, (point, scheme, _) => point == scheme ? 1e-200 : 1e25];
        foreach (Formula formula in formulas)
        {
            foreach (SweepSpec spec in new[] { Over(Shapes[shape]), Over(Shapes[shape]).WithEverything() })
            {
                SweepDigest digest = Digest(spec, formula);
                string report = digest.RenderReport("{}", []);

                Assert.NotEmpty(Figures(report));
                Assert.NotEmpty(Texts(XElement.Parse(digest.RenderPreview())));
                Assert.DoesNotMatch("NaN|Infinity|∞", Regex.Replace(report, "base64,[^\")]*", ""));
            }
        }
    }

    [Fact]
    public void The_bytes_depend_on_neither_batches_nor_culture()
    {
        SweepSpec spec = Over(Range("p0", 3), Range("d_20", 700)).WithEverything();
        string expected = Report(spec, Noise, batch: 1);

        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };

        Assert.Equal(expected, Report(spec, Noise, batch: 333));
    }

    [Fact]
    public void The_table_pairs_each_point_with_its_results_whatever_the_order_of_the_axes()
    {
        SweepSpec spec = Over(List("d_20", 9, 5, 7), List("p0", 2, 1));

        string report = Report(spec, (point, scheme, _) => (1000 + point) * (scheme == 0 ? 1.25 : 1));

        Assert.Contains(">9</td><td>2</td><td>1,250.000</td><td>1,000.000</td><td>25.000</td>", report);
        Assert.Contains(">5</td><td>1</td><td>1,253.750</td><td>1,003.000</td><td>25.000</td>", report);
        Assert.DoesNotContain("subsample", report);
    }

    [Fact]
    public void An_unsorted_axis_is_drawn_as_the_sorted_one()
    {
        double[] unsorted = [9, 5, 7], sorted = [5, 7, 9];

        Assert.Equal(
            Report(Over(List("d_20", sorted)), (point, _, _) => sorted[point]),
            Report(Over(List("d_20", unsorted)), (point, _, _) => unsorted[point]));
    }

    [Theory]
    [InlineData("a line", false, false)]
    [InlineData("panels", false, false)]
    [InlineData("a heat map", true, false)]
    [InlineData("a selector", true, true)]
    public void The_form_follows_the_axes(string shape, bool heatMaps, bool selector)
    {
        string report = Report(Over(Shapes[shape]), Noise);

        Assert.Equal((heatMaps, selector), (report.Contains("<image"), report.Contains("<input")));
        Assert.Contains(Texts(Figures(report)[0]), text => text.EndsWith("d_20 (m)", StringComparison.Ordinal));
    }

    [Fact]
    public void Fading_adds_bands_distributions_and_outage()
    {
        string report = Report(Over(Range("d_20", 16)).WithEverything(), Noise);
        List<XElement> figures = Figures(report);

        Assert.Equal(5, figures[0].Descendants().Count(element => element.Attribute("fill-opacity")?.Value == "0.2"));
        Assert.Contains("outage threshold", Texts(figures[2]));
        Assert.Contains("Outage probability", Texts(figures[3]));
    }

    [Fact]
    public void An_outage_that_spans_decades_gets_a_log_axis_even_where_it_reaches_zero()
    {
        SweepSpec spec = Over(Range("d_20", 6)).WithEverything();

        string report = Report(spec, (point, _, _) => point == 5 ? 0 : Math.Pow(0.1, point + 1));

        Assert.Contains("10⁻⁵", Texts(Figures(report)[3]));
    }

    [Fact]
    public void Axes_tables_and_tips_are_in_the_units_that_the_user_wrote()
    {
        SweepSpec spec = SweepReader.ReadText("sweep: {p0: [24 dBm, 30 dBm]}", "sweep.yaml");

        string report = Report(spec, (point, _, _) => 31_000 + point);

        Assert.Contains(Texts(Figures(report)[0]), text => text.EndsWith("p0 (dBm)", StringComparison.Ordinal));
        Assert.Contains("<title>p0: 24 dBm&#10;joint: 31 kbit/s</title>", report);
        Assert.DoesNotContain("0.251", report[report.IndexOf("<table", StringComparison.Ordinal)..]);
    }

    [Fact]
    public void Costly_quantiles_are_asked_for_at_three_points()
    {
        SweepSpec spec = Over(Range("d_20", 100)).WithEverything();
        IReadOnlyList<string> names = ResultColumns.Of(spec);
        HashSet<int> asked = [];

        new SweepDigest(spec).Add(new(names, 5, 0, 100, new double[names.Count * 500]) { Quantiles = Record });

        Assert.Equal([0, 50, 99], asked.Order());

        double[] Record(int scheme, int point)
        {
            asked.Add(point);
            return new double[ResultRows.QuantileSteps + 1];
        }
    }

    [Fact]
    public void The_preview_fills_in_as_results_arrive()
    {
        SweepSpec spec = Over(Range("d_20", 16));
        SweepDigest digest = new(spec);
        int before = Regex.Count(digest.RenderPreview(), "<ellipse");

        digest.Add(Rows(spec, 0, 5, Noise));

        Assert.Equal(before + 5, Regex.Count(digest.RenderPreview(), "<ellipse"));
    }

    [Fact]
    public void Users_text_stays_text_and_is_cut_short()
    {
        string hostile = "<script>\"&\u0001\ud800" + new string('x', 3_000_000);
        CasesAxis cases = new([Parameter.ServerDistance], [[1, 2]], [new(hostile, [hostile, hostile])], 2);
        SweepDigest digest = Digest(Over(cases) with { Name = hostile }, Noise);

        string report = digest.RenderReport(JsonSerializer.Serialize(new { name = hostile }), [("Name", hostile)]);

        Assert.DoesNotContain("<script", report);
        Assert.InRange(report.Length, 0, 300_000);
        Assert.Contains(
            Texts(XElement.Parse(digest.RenderPreview())), text => text.StartsWith("<script>\"&", StringComparison.Ordinal));
    }

    [Fact]
    public void The_specification_has_a_setting_on_each_line_and_long_lists_cut_short()
    {
        string outline = SpecOutline.Of(
            """{"name":"\u00e9","sweep":{"p0":{"from":1,"to":2},"mu":[""" + string.Join(',', new int[1040]) + "]}}");

        Assert.StartsWith("{\n  \"name\": \"é\",\n  \"sweep\": {\n    \"p0\": {\"from\": 1, \"to\": 2},\n", outline);
        Assert.EndsWith("0, 0, … 1,000 more]\n  }\n}", outline);
    }

    private static List<XElement> Figures(string report) =>
        [.. Regex.Matches(report, "<svg.*?</svg>").Select(match => XElement.Parse(match.Value))];

    private static List<string> Texts(XElement svg) =>
        [.. svg.Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value)];
}
