using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>A grid of cells of equal size on the page, along viridis, which reads in grey and to colour-blind eyes.</summary>
/// <param name="values">A row at a time, from the least y up.</param>
internal sealed class HeatLayer(double[] values, GridAxis across, GridAxis up, Scale colours) : Layer
{
    /// <summary>Some PDF viewers blur an image as they enlarge it, so a coarse one is enlarged beforehand.</summary>
    private const int LeastPixels = 300;

    public override double[] Xs => [across.Edges.Min, across.Edges.Max];

    public override double[] Ys => [up.Edges.Min, up.Edges.Max];

    public override bool FillsArea => true;

    public override Scale ColourBar => colours;

    public override int TipCount => values.Length;

    private int Columns => across.Centres.Length;

    private int Rows => up.Centres.Length;

    public override void AddTo(PlotArea area)
    {
        (int wide, int high) = area.Sheet.Svg is null ? (1 + (LeastPixels / Columns), 1 + (LeastPixels / Rows)) : (1, 1);
        var shares = new double[Rows * high, Columns * wide];
        for (int cell = 0; cell < values.Length; cell++)
        {
            // Values beyond an end, such as zero on a log scale, take that end's colour.
            double share = double.IsNaN(values[cell]) ? double.NaN
                : colours.Share(values[cell]) is > 0 and float along ? Math.Min(along, 1) : 0;
            for (int pixel = 0; pixel < wide * high; pixel++)
            {
                shares[((Rows - 1 - (cell / Columns)) * high) + (pixel / wide), (cell % Columns * wide) + (pixel % wide)] = share;
            }
        }

        // The library colours every pixel again for each setting, so the values come late. The rectangle needs their number.
        ScottPlot.Plottables.Heatmap map = area.Plot.Add.Heatmap(new double[1, 1]);
        (map.Colormap, map.ManualRange) = (new ScottPlot.Colormaps.Viridis(), new(0, 1));

        // It refuses a map with no value at all, and the colour bar needs one.
        map.IsVisible = !Array.TrueForAll(values, double.IsNaN);
        map.Intensities = map.IsVisible ? shares : map.Intensities;
        map.Rectangle = new(area.At(Xs[0], Ys[0]), area.At(Xs[1], Ys[1]));
        map.Update();
    }

    public override Tip? TipAt(PlotArea area, int index) => double.IsNaN(values[index]) ? null : new(
        new(((index % Columns) + 0.5) / Columns, ((index / Columns) + 0.5) / Rows),
        area.X.Tell(across.Centres[index % Columns]) + "\n" + area.Y.Tell(up.Centres[index / Columns]),
        colours.Tell(values[index]), 1.0 / Columns, 1.0 / Rows);
}
