using System.Buffers.Binary;
using System.IO.Compression;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Font;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Unit.Plots;

public class DrawingTests
{
    private static readonly Colour Black = Colour.Of(0);

    [Fact]
    public void A_polygon_is_inked_in_proportion_to_its_area()
    {
        Bitmap bitmap = new(40, 40);

        bitmap.Fill([[new(3.3f, 2.1f), new(33.3f, 2.1f), new(10, 32.1f)]], Black);

        Assert.Equal(450, Ink(bitmap), tolerance: 4);
    }

    [Fact]
    public void A_line_that_crosses_itself_has_no_hole_and_dashes_leave_gaps()
    {
        Bitmap solid = new(40, 40), dashed = new(40, 40);

        new RasterCanvas(solid, 1).Stroke([[new(5, 5), new(35, 35), new(35, 5), new(5, 35)]], new(Black, 4));
        new RasterCanvas(dashed, 1).Line(new(0, 20), new(40, 20), new(Black, 2, [10, 10]));

        Assert.Equal(Black, solid.Pixels[(20 * 40) + 20]);
        Assert.Equal(
            [Black, Colour.White, Black, Colour.White], new[] { 5, 15, 25, 35 }.Select(x => dashed.Pixels[(20 * 40) + x]));
    }

    [Fact]
    public void The_embedded_font_draws_every_letter_of_the_names_and_units()
    {
        string letters = string.Concat(
            Parameter.All.Select(parameter => parameter.Description + parameter.Name + parameter.Unit));
        foreach (char letter in (letters + "0123456789⁰¹²³⁴⁵⁶⁷⁸⁹⁻×−±µ…–%λЖ").Distinct().Where(letter => letter != ' '))
        {
            Bitmap bitmap = new(60, 60);

            new RasterCanvas(bitmap, 1).Text(letter.ToString(), new(10, 45), new(40, Anchor.Start));

            Assert.InRange(Ink(bitmap), 5, 600);
            Assert.True(PlotFont.Has(letter));
        }
    }

    [Fact]
    public void Widths_are_Arials() => Assert.Equal(944 + 556 + 278 + 556, PlotFont.Width("Wa 1", 1000), tolerance: 1f);

    [Fact]
    public void A_heat_map_reaches_the_png_with_its_first_row_at_the_bottom()
    {
        ColourScale colours = new(new("z"), new(0, 3));
        Figure figure = Figure.Of(new Chart(new("x"), new("y"), [new HeatLayer([0, 1, 2, 3], 2, new(0, 1), new(0, 1), colours)]));

        Func<int, int, Colour> pixel = Decode(figure.ToPng(zoom: 1));

        Assert.Equal(
            [colours[0], colours[1], colours[2], colours[3]], [pixel(150, 300), pixel(450, 300), pixel(150, 80), pixel(450, 80)]);
    }

    [Fact]
    public void An_svg_file_has_its_text_as_outlines_and_as_text_to_search()
    {
        Figure figure = Figure.Of(new Chart(new("x"), new("y"), [LineLayer.Cdf([3, 1, 2], SeriesStyle.Nth(0))]));

        string svg = figure.ToSvg();

        Assert.Matches($"<path id=\"letter{(int)'x'}\" d=\"M", svg);
        Assert.Contains(">x</text>", svg);
    }

    private static double Ink(Bitmap bitmap) => bitmap.Pixels.Sum(pixel => 1 - (pixel.Red / 255.0));

    private static Func<int, int, Colour> Decode(byte[] png)
    {
        int width = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16));
        using ZLibStream compressed =
            new(new MemoryStream(png[(png.AsSpan().IndexOf("IDAT"u8) + 4)..]), CompressionMode.Decompress);
        using MemoryStream rows = new();
        compressed.CopyTo(rows);
        byte[] bytes = rows.ToArray();
        return (x, y) => Colour.Of(BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan((y * ((4 * width) + 1)) + 1 + (4 * x))) >> 8);
    }
}
