using ScottPlot;
using SkiaSharp;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Font;
using WpMec.Formats.Output.Plots.Layers;

namespace WpMec.Formats.Output.Plots;

/// <summary>Charts in a grid under one legend, as PDF, SVG or PNG. The same figure always gives the same bytes.</summary>
internal sealed class Figure(IReadOnlyList<Chart> charts, int columns, int chartWidth, int chartHeight)
{
    /// <summary>The width of a report's text, in CSS pixels.</summary>
    public const int PageWidth = 1020;

    /// <summary>On paper, this makes the smallest text 8 pt.</summary>
    public const float PixelsPerInch = 108;

    private const float PointsPerInch = 72;
    private const int Lossless = 101;

    public IReadOnlyList<Chart> Charts => charts;

    public int Width => columns * chartWidth;

    public int LongerSide => Math.Max(Width, Height());

    /// <summary>All that may come from a user.</summary>
    public IEnumerable<string> Texts => charts.SelectMany(chart => chart.Layers.Select(layer => layer.Label)
        .Concat([chart.Title, chart.X.Name, chart.Y.Name, .. chart.X.Categories ?? [], .. chart.Y.Categories ?? []]))
        .OfType<string>();

    /// <summary>Charts at a size that suits their number, in at most three columns.</summary>
    public static Figure Of(params IReadOnlyList<Chart> charts) => charts.Count switch
    {
        1 => new(charts, 1, 760, 420),
        2 or 4 => new(charts, 2, PageWidth / 2, 350),
        _ => new(charts, 3, PageWidth / 3, 280),
    };

    /// <summary>A file that carries its font.</summary>
    /// <param name="forPaper">Whether it is sized in inches, and not in pixels.</param>
    public string ToSvg(bool forPaper = false) => Svg(withFont: true, forPaper, mostTips: 0);

    /// <summary>An element for a page that already has the font.</summary>
    public string ToInlineSvg(int mostTips) => Svg(withFont: false, forPaper: false, mostTips);

    /// <param name="zoom">The image's pixels for each of the figure's.</param>
    public byte[] ToPng(float zoom = 3)
    {
        using SKSurface surface = SKSurface.Create(new SKImageInfo((int)Math.Round(Width * zoom), (int)(Height() * zoom)));
        surface.Canvas.Scale(zoom);
        Draw(surface.Canvas, new(), mostTips: 0);
        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 6))!;
        return png.ToArray();
    }

    public byte[] ToPdf()
    {
        const float Zoom = PointsPerInch / PixelsPerInch;
        using MemoryStream file = new();
        using (SKDocument pdf = SKDocument.CreatePdf(file, new SKDocumentPdfMetadata(PointsPerInch, Lossless)))
        {
            SKCanvas page = pdf.BeginPage(MathF.Ceiling((Width * Zoom) - 0.01f), MathF.Ceiling(Height() * Zoom));
            page.Scale(Zoom);
            Draw(page, new(), mostTips: 0);
            pdf.Close();
        }

        return file.ToArray();
    }

    private string Svg(bool withFont, bool forPaper, int mostTips)
    {
        (CompactSvg svg, int height) = (new(), Height());
        string size = forPaper
            ? FormattableString.Invariant($"width=\"{Width / PixelsPerInch:F3}in\" height=\"{height / PixelsPerInch:F3}in\"")
            : FormattableString.Invariant($"width=\"{Width}\" height=\"{height}\"");
        return svg.Write(Width, height, size, withFont, canvas => Draw(canvas, new(svg), mostTips));
    }

    private int Height() => DrawLegend(null, new(new())) + ((charts.Count + columns - 1) / columns * chartHeight);

    private void Draw(SKCanvas canvas, Sheet sheet, int mostTips)
    {
        using SKPaint white = new() { Color = SKColors.White };
        canvas.DrawRect(0, 0, Width + 1, Height() + 2, white);
        int legendHeight = DrawLegend(canvas, sheet);
        for (int index = 0; index < charts.Count; index++)
        {
            float left = index % columns * chartWidth, top = legendHeight + (index / columns * chartHeight);
            ChartPainter painter = new(sheet, charts[index], new(left, left + chartWidth, top + chartHeight, top));
            painter.Draw(canvas, (mostTips + charts.Count - 1) / charts.Count);
        }
    }

    /// <summary>In rows above the charts, where it hides no data.</summary>
    /// <returns>Its height.</returns>
    private int DrawLegend(SKCanvas? canvas, Sheet sheet)
    {
        const float KeyRoom = 60, Size = ChartPainter.LabelSize;
        using Plot plot = new();
        using Paint paint = Paint.NewDisposablePaint();
        Legend legend = plot.Legend;
        (legend.Orientation, legend.TightHorizontalWrapping, legend.SymbolWidth) = (Orientation.Horizontal, true, 30);
        (legend.Padding, legend.InterItemPadding) = (new(4, 3), new(0, 14, 2, 0));
        legend.OutlineStyle.IsVisible = legend.ShadowFillStyle.IsVisible = legend.BackgroundFillStyle.IsVisible = false;
        foreach (Layer layer in charts.SelectMany(chart => chart.Layers).Where(layer => layer.Label is not null)
            .DistinctBy(layer => layer.Label))
        {
            LegendItem key = layer.Key(sheet);
            sheet.Letter(key.LabelStyle, Size, Lettering.Fit(layer.Label!, Size, Width - KeyRoom));
            legend.ManualItems.Add(key);
        }

        PixelRect room = new(0, Width, short.MaxValue, 2);
        if (canvas is not null)
        {
            legend.Render(canvas, paint, room, Alignment.UpperCenter);
        }

        return legend.ManualItems.Count == 0 ? 0 : (int)legend.GetLayout(room.Size, paint).LegendRect.Height;
    }
}
