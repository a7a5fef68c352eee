using ScottPlot;
using ScottPlot.AxisPanels;
using ScottPlot.TickGenerators;
using SkiaSharp;
using WpMec.Formats.Output.Plots.Font;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots;

/// <summary>Has ScottPlot lay out a chart in a box and draw it.</summary>
internal sealed class ChartPainter(Sheet sheet, Chart chart, PixelRect outer)
{
    public const float LabelSize = 12, TitleSize = 13;

    private const float AxisRoom = 64, BarWidth = 12, PixelsPerXTick = 56, PixelsPerYTick = 36, LeastTipSize = 12;
    private const double DataMargin = 0.04;

    public void Draw(SKCanvas canvas, int mostTips)
    {
        using Plot plot = new();
        double margin = chart.Layers.Any(layer => layer.FillsArea) ? 0 : DataMargin;
        PlotArea area = new(
            plot, sheet, new(chart.X, chart.X.SpanOf(chart.Layers.SelectMany(layer => layer.Xs)), margin),
            new(chart.Y, chart.Y.SpanOf(chart.Layers.SelectMany(layer => layer.Ys)), margin));
        foreach (Layer layer in chart.Layers)
        {
            layer.AddTo(area);
        }

        SetAxes(area);

        // Plot.Render would clear the other charts, and may draw twice, which a vector file keeps.
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = plot.DataBackground.Color = Colors.Transparent;
        using RenderPack pack = new(plot, outer, canvas);
        foreach (IRenderAction action in plot.RenderManager.RenderActions)
        {
            pack.CanvasState.Save();
            action.Render(pack);
            pack.CanvasState.RestoreAll();
        }

        AddTips(area, pack.DataRect, mostTips);
    }

    /// <summary>As many as fit without their labels touching.</summary>
    private static List<ScaleTick> HorizontalTicks(Scale scale, float width)
    {
        for (int most = (int)(width / PixelsPerXTick) + 2; ; most--)
        {
            List<ScaleTick> ticks = scale.Ticks(most);
            if (most <= 2 || ticks.TrueForAll(tick => Lettering.Width(tick.Label, LabelSize) + 10 <= width / ticks.Count))
            {
                return ticks;
            }
        }
    }

    private void SetAxes(PlotArea area)
    {
        Plot plot = area.Plot;
        Scale? colours = chart.Layers.Select(layer => layer.ColourBar).FirstOrDefault(bar => bar is not null);
        float width = outer.Width - AxisRoom - (colours is null ? 16 : AxisRoom + (2 * BarWidth));
        float height = outer.Height - AxisRoom;
        int rows = (int)(height / PixelsPerYTick) + 1;
        plot.Axes.SetLimits(0, 1, 0, 1);
        SetAxis(plot.Axes.Bottom, area.X, HorizontalTicks(area.X, width), width + 30);
        SetAxis(plot.Axes.Left, area.Y, area.Y.Ticks(rows), height + 24);
        plot.Axes.Left.MinimumSize = AxisRoom - 8;
        foreach (IAxis side in new IAxis[] { plot.Axes.Left, plot.Axes.Bottom, plot.Axes.Right, plot.Axes.Top })
        {
            (side.FrameLineStyle.Width, side.FrameLineStyle.AntiAlias) = (0.8f, true);
        }

        plot.Axes.Top.MaximumSize = chart.Title is null ? 9 : 5;
        sheet.Letter(plot.Axes.Title.Label, TitleSize, Lettering.Fit(chart.Title ?? "", TitleSize, width + AxisRoom));
        (plot.Grid.MajorLineColor, plot.Grid.MajorLineWidth) = (SeriesStyle.Rgb(0xe4e6e9), 0.8f);
        plot.Grid.XAxisStyle.IsVisible = chart.X.Categories is null;
        if (colours is not null)
        {
            ScottPlot.Panels.ColorBar bar = plot.Add.ColorBar(plot.GetPlottables<ScottPlot.Plottables.Heatmap>().First());
            (bar.Width, bar.MinimumSize) = (BarWidth, AxisRoom + BarWidth);
            SetAxis(bar.Axis, colours, colours.Ticks(rows), height + 24);
        }
    }

    private void SetAxis(IAxis axis, Scale scale, List<ScaleTick> ticks, float room)
    {
        NumericManual marks = new();
        ticks.ForEach(tick => marks.AddMajor(Math.Clamp(tick.Share, 0, 1), sheet.Text(tick.Label)));
        scale.MinorTicks().ToList().ForEach(share => marks.AddMinor(share));
        axis.TickGenerator = marks;
        sheet.Letter(axis.Label, TitleSize, scale.Title(TitleSize, room));
        sheet.Letter(axis.TickLabelStyle, LabelSize);
        (axis.MajorTickStyle.Width, axis.MajorTickStyle.AntiAlias) = (0.8f, true);
        (axis.MinorTickStyle.Width, axis.MinorTickStyle.AntiAlias) = (0.6f, true);
        ((AxisBase)axis).PaddingBetweenTickAndAxisLabels = new(7, 2);
    }

    /// <summary>Series that coincide share a tip, since only the top one could be reached.</summary>
    private void AddTips(PlotArea area, PixelRect box, int most)
    {
        int stride = 1 + (chart.Layers.Sum(layer => layer.TipCount) / (most + 1));
        IEnumerable<Tip> tips = most == 0 ? [] : chart.Layers.SelectMany(layer =>
            Enumerable.Range(0, (layer.TipCount + stride - 1) / stride).Select(nth => layer.TipAt(area, nth * stride)))
            .OfType<Tip>();
        foreach (IGrouping<(string, int), Tip> near in tips.GroupBy(tip => (tip.Place, (int)(Place(tip).Y / LeastTipSize))))
        {
            (Tip first, Pixel centre) = (near.First(), Place(near.First()));
            float wide = Math.Max(LeastTipSize, (float)first.Width * box.Width) / 2;
            float high = Math.Max(LeastTipSize, (float)first.Height * box.Height) / 2;
            sheet.Svg!.AddTip(
                new(centre.X - wide, centre.X + wide, centre.Y + high, centre.Y - high),
                string.Join('\n', near.Select(tip => tip.Value).Distinct().Prepend(first.Place)));
        }

        Pixel Place(Tip tip) => new(box.Left + (tip.Centre.X * box.Width), box.Bottom - (tip.Centre.Y * box.Height));
    }
}
