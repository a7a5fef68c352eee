using System.Numerics;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Font;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots;

/// <summary>Lays out a chart in a box and draws it: grid, layers, axes, title and colour bars.</summary>
internal sealed class ChartPainter(Canvas canvas, Chart chart)
{
    private const float LabelSize = 12, TitleSize = 13, TickLength = 4, LabelGap = 7;
    private const float LeastLabelWidth = 30, TitleRoom = 22, BottomRoom = 46, BarWidth = 12, BarGap = 12;
    private const float PixelsPerXTick = 56, PixelsPerYTick = 36;
    private const double DataMargin = 0.04;

    private static readonly TextStyle TitleStyle = new(TitleSize, Anchor.Middle);
    private static readonly Pen AxisPen = new(Colour.Ink, 0.8f);
    private static readonly Pen GridPen = new(Colour.Of(0xe4e6e9), 0.8f);

    private readonly List<ColourScale> colourBars =
        [.. chart.Layers.Select(layer => layer.ColourBar).OfType<ColourScale>().Distinct()];

    public void Draw(Rectangle outer)
    {
        PlotArea area = LayOut(outer);
        Rectangle box = area.Box;
        List<Tick> xTicks = HorizontalTicks(area.X, box.Width), yTicks = VerticalTicks(area.Y, box.Height);

        DrawGrid(box, chart.X.Categories is null ? xTicks : [], yTicks);
        foreach (Layer layer in chart.Layers)
        {
            layer.Draw(canvas, area);
        }

        canvas.Stroke([box.Outline], AxisPen);
        DrawHorizontalAxis(area.X, xTicks, box);
        DrawVerticalAxis(area.Y, box, side: -1);
        if (chart.Title is not null)
        {
            float room = 2 * Math.Min(box.Centre.X - outer.Left, outer.Right - box.Centre.X);
            canvas.Text(PlotFont.Fit(chart.Title, TitleSize, room), new(box.Centre.X, box.Top - 9), TitleStyle);
        }

        DrawColourBars(box);
    }

    private static List<Tick> VerticalTicks(Scale scale, float height) => scale.Ticks((int)(height / PixelsPerYTick) + 1);

    /// <summary>As many as fit without their labels touching.</summary>
    private static List<Tick> HorizontalTicks(Scale scale, float width)
    {
        for (int most = (int)(width / PixelsPerXTick) + 2; ; most--)
        {
            List<Tick> ticks = scale.Ticks(most);
            if (most <= 2 || WidestLabel(ticks) + 10 <= width / Math.Max(ticks.Count, 1))
            {
                return ticks;
            }
        }
    }

    private static float WidestLabel(List<Tick> ticks)
    {
        float widest = 0;
        foreach (Tick tick in ticks)
        {
            widest = Math.Max(widest, PlotFont.Width(tick.Label, LabelSize));
        }

        return widest;
    }

    /// <summary>The width that a vertical axis takes, with its labels and title.</summary>
    private static float AxisRoom(Scale scale, float height) =>
        LabelGap + Math.Max(LeastLabelWidth, WidestLabel(VerticalTicks(scale, height))) + TitleRoom;

    private PlotArea LayOut(Rectangle outer)
    {
        (Scale x, Scale y) = FitScales();
        Rectangle box = outer with { Top = outer.Top + (chart.Title is null ? 10 : 28), Bottom = outer.Bottom - BottomRoom };
        float right = colourBars.Count == 0 ? 18 : 6;
        foreach (ColourScale colours in colourBars)
        {
            right += BarGap + BarWidth + AxisRoom(colours.Scale, box.Height);
        }

        box = box with { Left = box.Left + 4 + AxisRoom(y, box.Height), Right = box.Right - right };
        return new(box, x, y);
    }

    private (Scale X, Scale Y) FitScales()
    {
        Interval xs = Interval.Empty, ys = Interval.Empty;
        double margin = DataMargin;
        foreach (Layer layer in chart.Layers)
        {
            (xs, ys) = (xs.With(layer.XSpan), ys.With(layer.YSpan));
            margin = layer.FillsArea ? 0 : margin;
        }

        return (new(chart.X, xs, margin), new(chart.Y, ys, margin));
    }

    private void DrawGrid(Rectangle box, List<Tick> xTicks, List<Tick> yTicks)
    {
        List<Vector2[]> lines = [];
        foreach (Tick tick in xTicks)
        {
            float x = box.Left + (tick.Share * box.Width);
            lines.Add([new(x, box.Top), new(x, box.Bottom)]);
        }

        foreach (Tick tick in yTicks)
        {
            float y = box.Bottom - (tick.Share * box.Height);
            lines.Add([new(box.Left, y), new(box.Right, y)]);
        }

        canvas.Stroke(lines, GridPen);
    }

    private void DrawHorizontalAxis(Scale scale, List<Tick> ticks, Rectangle box)
    {
        List<Vector2[]> marks = [];
        foreach (Tick tick in ticks)
        {
            float x = box.Left + (tick.Share * box.Width);
            marks.Add([new(x, box.Bottom), new(x, box.Bottom + TickLength)]);
            canvas.Text(tick.Label, new(x, box.Bottom + 17), new(LabelSize, Anchor.Middle));
        }

        canvas.Stroke(marks, AxisPen);
        canvas.Text(scale.Title(TitleSize, box.Width + 30), new(box.Centre.X, box.Bottom + 36), TitleStyle);
    }

    /// <param name="side">−1 for the box's left, 1 for its right.</param>
    private void DrawVerticalAxis(Scale scale, Rectangle box, int side)
    {
        float edge = side < 0 ? box.Left : box.Right;
        List<Vector2[]> marks = [];
        foreach (Tick tick in VerticalTicks(scale, box.Height))
        {
            float y = box.Bottom - (tick.Share * box.Height);
            marks.Add([new(edge, y), new(edge + (side * TickLength), y)]);
            canvas.Text(tick.Label, new(edge + (side * LabelGap), y + 4), new(LabelSize, side < 0 ? Anchor.End : Anchor.Start));
        }

        canvas.Stroke(marks, AxisPen);
        float x = edge + (side * (AxisRoom(scale, box.Height) - 10)) + 4;
        canvas.Text(scale.Title(TitleSize, box.Height + 16), new(x, box.Centre.Y), TitleStyle with { Upward = true });
    }

    private void DrawColourBars(Rectangle box)
    {
        float left = box.Right + BarGap;
        foreach (ColourScale colours in colourBars)
        {
            Rectangle bar = box with { Left = left, Right = left + BarWidth };
            var pixels = new Colour[ColourScale.Levels];
            for (int level = 0; level < pixels.Length; level++)
            {
                pixels[^(level + 1)] = ColourScale.AtLevel(level);
            }

            canvas.Image(pixels, 1, bar);
            canvas.Stroke([bar.Outline], AxisPen);
            DrawVerticalAxis(colours.Scale, bar, side: 1);
            left = bar.Right + AxisRoom(colours.Scale, bar.Height) + BarGap;
        }
    }
}
