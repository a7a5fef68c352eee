using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Views;

/// <summary>The CDF of the objective over fading frames, at the points of a slice whose quantiles were kept.</summary>
internal static class DistributionCharts
{
    private static readonly ChartAxis Probability = new("Share of frames at or below", "%") { Covers = new(0, 100) };

    public static List<Chart> Of(SweepSample sample, int slice)
    {
        SweepLayout layout = sample.Layout;
        ChartAxis rate = PlottedResult.AxisOf(sample.Spec.Objective);
        List<Chart> charts = [];
        for (int shown = slice * layout.SliceLength; shown < (slice + 1) * layout.SliceLength; shown++)
        {
            if (sample.QuantilesAt(shown) is { } quantiles)
            {
                string? title = layout.Kind == ViewKind.Point ? null : layout.DescribePoint(shown);
                charts.Add(new(rate, Probability, Layers(sample.Spec, quantiles)) { Title = title });
            }
        }

        return charts;
    }

    private static List<Layer> Layers(SweepSpec spec, double[][] quantiles)
    {
        var percents = new double[ResultRows.QuantileSteps + 1];
        for (int step = 0; step < percents.Length; step++)
        {
            percents[step] = 100.0 * step / ResultRows.QuantileSteps;
        }

        // The best and worst frames lie so far out that they would squeeze the curves into a line.
        List<Layer> layers = [];
        foreach (Scheme scheme in spec.Schemes)
        {
            double[] rates = quantiles[layers.Count];
            layers.Add(new LineLayer(rates[1..^1], percents[1..^1], SeriesStyle.Of(scheme).LineOnly) { Label = scheme.Name() });
        }

        if (spec.OutageBelow is { } threshold)
        {
            layers.Add(new LineLayer([threshold, threshold], [0, 100], SeriesStyle.Rule) { Label = "outage threshold" });
        }

        return layers;
    }
}
