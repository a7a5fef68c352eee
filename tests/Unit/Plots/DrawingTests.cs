using System.Xml.Linq;
using SkiaSharp;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Font;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Unit.Plots;

public class DrawingTests
{
    [Fact]
    public void The_embedded_font_has_every_letter_of_the_names_and_units() => Assert.True(Lettering.Has(
        string.Concat(Parameter.All.Select(parameter => parameter.Description + parameter.Name + parameter.Unit))
        + "0123456789⁰¹²³⁴⁵⁶⁷⁸⁹⁻×−±µ…–%λЖ"));

    [Fact]
    public void Widths_are_Arials() => Assert.Equal(944 + 556 + 278 + 556, Lettering.Width("Wa 1", 1000), tolerance: 2f);

    [Fact]
    public void A_heat_map_reaches_the_png_with_its_first_row_at_the_bottom()
    {
        GridAxis axis = GridAxis.Of(new("x"), [0, 1]);
        HeatLayer map = new([0, 1, 2, 3], axis, axis, new(new("z"), new(0, 3)));
        ScottPlot.Colormaps.Viridis viridis = new();

        using SKBitmap png = SKBitmap.Decode(Figure.Of(new Chart(axis.Axis, axis.Axis, [map])).ToPng(zoom: 1));

        Assert.Equal(
            new[] { 0, 1f / 3, 2f / 3, 1 }.Select(share => viridis.GetColor(share).ToSKColor()),
            [png.GetPixel(150, 300), png.GetPixel(450, 300), png.GetPixel(150, 80), png.GetPixel(450, 80)]);
    }

    [Fact]
    public void An_svg_file_keeps_dashes_and_letters_that_the_font_lacks()
    {
        LineLayer line = LineLayer.Cdf([3, 1, 2], SeriesStyle.Nth(1), "北京 <1>");

        XElement svg = XElement.Parse(Figure.Of(new Chart(new("¤0"), new("y"), [line])).ToSvg());

        string[] texts = [.. svg.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];
        Assert.Contains("北京 <1>", texts);
        Assert.Contains("¤0", texts);
        Assert.Contains(svg.Descendants(), element => element.Attribute("stroke-dasharray")?.Value == "7 5");
    }
}
