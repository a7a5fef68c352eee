using WpMec.Formats.Output.Plots.Layers;

namespace WpMec.Formats.Output.Plots;

public static class Drawings
{
    /// <summary>Loads the drawing library and what it needs, by drawing something.</summary>
    public static void Preload()
    {
        LineLayer line = new([1, 2], [1, 2], SeriesStyle.Nth(1)) { Label = "a", HalfWidths = [1, 1] };
        Figure figure = Figure.Of(new Chart(new("x"), new("y"), [line]));
        _ = figure.ToInlineSvg(mostTips: 1);
        _ = figure.ToPdf();
    }
}
