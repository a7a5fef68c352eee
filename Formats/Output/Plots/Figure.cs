using System.Globalization;
using System.Text;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Font;

namespace WpMec.Formats.Output.Plots;

/// <summary>Charts in a grid under one legend, as SVG or PNG. The same figure always gives the same bytes.</summary>
/// <remarks>
/// No plotting library is used. ScottPlot draws through native Skia, which every run would have to load and every
/// package carry for each platform, and it drops text where no font is installed.
/// </remarks>
internal sealed class Figure
{
    /// <summary>The width of a report's text, in CSS pixels.</summary>
    public const int PageWidth = 1020;

    private readonly IReadOnlyList<Chart> charts;
    private readonly int columns, chartWidth, chartHeight;
    private readonly Legend legend;

    public Figure(IReadOnlyList<Chart> charts, int columns, int chartWidth, int chartHeight)
    {
        (this.charts, this.columns, this.chartWidth, this.chartHeight) = (charts, columns, chartWidth, chartHeight);
        legend = new(charts, Width);
    }

    public int Width => columns * chartWidth;

    public int Height => (int)legend.Height + ((charts.Count + columns - 1) / columns * chartHeight);

    /// <summary>Charts at a size that suits their number, in at most three columns.</summary>
    public static Figure Of(params IReadOnlyList<Chart> charts) => charts.Count switch
    {
        1 => new(charts, 1, 760, 420),
        2 or 4 => new(charts, 2, PageWidth / 2, 350),
        _ => new(charts, 3, PageWidth / 3, 280),
    };

    /// <summary>A file that stands alone: its text needs no font.</summary>
    public string ToSvg() => Svg(outlineText: true);

    /// <summary>An element for a page that already has the font.</summary>
    public string ToInlineSvg() => Svg(outlineText: false);

    /// <param name="zoom">Pixels for each CSS pixel.</param>
    public byte[] ToPng(int zoom = 3)
    {
        Bitmap bitmap = new(Width * zoom, Height * zoom);
        Draw(new RasterCanvas(bitmap, zoom));
        return Png.Encode(bitmap.Pixels, bitmap.Width);
    }

    private string Svg(bool outlineText)
    {
        StringBuilder svg = new("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" ");
        svg.Append(CultureInfo.InvariantCulture, $"width=\"{Width}\" height=\"{Height}\" viewBox=\"0 0 {Width} {Height}\" ");
        svg.Append("font-family=\"" + PlotFont.Families + "\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">");
        svg.Append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
        Draw(new SvgCanvas(svg, outlineText ? new(svg) : null));
        return svg.Append("</svg>\n").ToString();
    }

    private void Draw(Canvas canvas)
    {
        legend.Draw(canvas);
        for (int index = 0; index < charts.Count; index++)
        {
            float left = index % columns * chartWidth, top = legend.Height + (index / columns * chartHeight);
            new ChartPainter(canvas, charts[index]).Draw(new(left, top, left + chartWidth, top + chartHeight));
        }
    }
}
