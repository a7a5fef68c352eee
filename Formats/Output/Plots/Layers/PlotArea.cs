using ScottPlot;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>A plot whose axes run from 0 to 1, and the scales that place values on them: the library has no log scale.</summary>
internal sealed record PlotArea(Plot Plot, Sheet Sheet, Scale X, Scale Y)
{
    public Coordinates At(double x, double y) => new(X.Share(x), Y.Share(y));

    public bool Shows(double x, double y) => float.IsFinite(X.Share(x) + Y.Share(y));

    /// <summary>Each unbroken run of points that have a place.</summary>
    public List<int[]> Runs(double[] xs, double[] ys)
    {
        List<int[]> runs = [];
        for (int index = 0, start = 0; index <= xs.Length; index++)
        {
            if (index == xs.Length || !Shows(xs[index], ys[index]))
            {
                runs.Add([.. Enumerable.Range(start, index - start)]);
                start = index + 1;
            }
        }

        return runs.FindAll(run => run.Length > 0);
    }

    public void Add(Coordinates[] places, Pen? pen, MarkerStyle marker)
    {
        ScottPlot.Plottables.Scatter scatter = Plot.Add.Scatter(places, SeriesStyle.Ink);
        (scatter.LineStyle, scatter.MarkerStyle) = (Sheet.Line(pen), marker);
    }

    /// <summary>Where a band or a bar ends. One that reaches zero ends at the foot of a log axis.</summary>
    public Coordinates Foot(double x, double y) => new(X.Share(x), Y.Share(y) is > 0 and float share ? share : 0);

    public void FillBetween(double[] xs, double[] lower, double[] upper, Color colour)
    {
        foreach (int[] run in Runs(xs, upper))
        {
            ScottPlot.Plottables.Polygon polygon = Plot.Add.Polygon(
                [.. run.Select(at => Foot(xs[at], lower[at])), .. Enumerable.Reverse(run).Select(at => At(xs[at], upper[at]))]);
            (polygon.FillColor, polygon.LineWidth, polygon.MarkerStyle.IsVisible) = (colour, 0, false);
        }
    }
}
