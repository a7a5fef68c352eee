using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Views;
using WpMec.Paper;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Paper;

/// <summary>The figure of each study. Lines and markers come from different methods, so each checks the other.</summary>
internal static class PaperFigures
{
    private static readonly Scheme[] RegionSchemes = [Scheme.Joint, Scheme.Relay, Scheme.Compute, Scheme.None];
    private static readonly ChartAxis Rate1Axis = new("U1's computation rate, x1", "bit/s");
    private static readonly ChartAxis Rate2Axis = new("U2's computation rate, x2", "bit/s");

    public static Figure Of(Reproduction reproduction, Study study)
    {
        IReadOnlyList<StudyRun> runs = reproduction.RunsOf(study);
        return study == Study.CooperationGain ? MapFigures.Gains(runs[0], reproduction.RunsOf(Study.CooperationGainAtDensity)[0])
            : study == Study.RealHardware ? MapFigures.WorstUser(runs[0])
            : study == Study.RateRegions ? RateRegions(reproduction.RunsOf(Study.RegionOutlines)[0], runs[^1])
            : Rates(runs);
    }

    private static Figure Rates(IReadOnlyList<StudyRun> runs)
    {
        Axis axis = runs[0].Spec.Axes[0];
        double[] distances = runs[0].AxisValues(0);
        IEnumerable<Layer> layers = runs[0].Spec.Schemes.SelectMany(scheme =>
            Curve(scheme, (distances, runs[0].Column(scheme)), (distances, runs[^1].Column(scheme))));
        return new([new(ChartAxis.Of(axis.Parameters[0]), PlottedResult.WscrAxis, [.. layers])], columns: 1, 560, 380);
    }

    /// <summary>The whole regions look alike, so a second row enlarges the corner in which they differ.</summary>
    private static Figure RateRegions(StudyRun outlines, StudyRun points)
    {
        List<Chart> wholes = [], corners = [];
        foreach ((int index, double exponent) in points.AxisValues(0).Index())
        {
            // At w1 = 1, U2 may give up all of its own rate for a last bit of U1's.
            double corner = RegionSchemes.Min(scheme => RatePairs(points, scheme, index).SkipLast(1).Min(rates => rates.Second));
            wholes.Add(Region(0) with { Title = "Path-loss exponent " + Readable.Number(exponent) });
            corners.Add(Region(corner) with { Title = $"Exponent {Readable.Number(exponent)}, corner enlarged" });

            Chart Region(double floor) => new(Rate1Axis, Rate2Axis, [.. RegionSchemes.SelectMany(scheme =>
                Boundary(scheme, RatePairs(outlines, scheme, index), RatePairs(points, scheme, index), floor))]);
        }

        return new([.. wholes, .. corners], wholes.Count, 440, 330);
    }

    /// <summary>The part of a region's boundary above a rate of U2's. Either user may always do less, which closes it.</summary>
    private static Layer[] Boundary(Scheme scheme, (double, double)[] outline, (double, double)[] points, double floor)
    {
        (double[] xs, double[] ys) = AboveFloor(outline);
        return Curve(scheme, ([floor == 0 ? 0 : xs[0], .. xs, xs[^1]], [ys[0], .. ys, floor]), AboveFloor(points));

        (double[], double[]) AboveFloor((double X, double Y)[] pairs)
        {
            pairs = Array.FindAll(pairs, pair => pair.Y >= floor);
            return ([.. pairs.Select(pair => pair.X)], [.. pairs.Select(pair => pair.Y)]);
        }
    }

    /// <summary>(x1, x2) at each weight, for a position among the exponents.</summary>
    private static (double First, double Second)[] RatePairs(StudyRun run, Scheme scheme, int exponent) =>
        run.Column(scheme, SolutionField.Rate1).Zip(run.Column(scheme, SolutionField.Rate2))
            .Chunk((int)run.Spec.Axes[1].Count).ElementAt(exponent);

    /// <summary>A line and markers from different data, and an empty series that puts both in the legend.</summary>
    private static Layer[] Curve(Scheme scheme, (double[] X, double[] Y) line, (double[] X, double[] Y) markers)
    {
        SeriesStyle style = SeriesStyle.Of(scheme);
        return
        [
            new LineLayer([], [], style) { Label = scheme.Name() },
            new LineLayer(line.X, line.Y, style.LineOnly) { Label = scheme.Name() },
            new LineLayer(markers.X, markers.Y, style.MarkersOnly) { Label = scheme.Name() },
        ];
    }
}
