using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Unit.Plots;

/// <summary>Runs alone, since its collections would stall every other test.</summary>
[Collection(nameof(CollectedDrawingTests))]
[CollectionDefinition(nameof(CollectedDrawingTests), DisableParallelization = true)]
public class CollectedDrawingTests
{
    /// <summary>ScottPlot leaves markers and heat maps to the finalizer, which must wait until they are drawn.</summary>
    [Fact]
    public async Task A_figure_has_the_same_bytes_while_another_thread_collects_garbage()
    {
        double[] places = [.. Enumerable.Range(0, 500).Select(index => (double)index)];
        GridAxis axis = GridAxis.Of(new("x"), [0, 1]);
        Figure figure = Figure.Of(
            new Chart(new("x"), new("y"), [.. Enumerable.Range(2, 4).Select(Cloud)]),
            new Chart(axis.Axis, axis.Axis, [new HeatLayer([0, 1, 2, 3], axis, axis, new(new("z"), new(0, 3)))]));
        (string svg, byte[] pdf, byte[] png) = (figure.ToSvg(), figure.ToPdf(), figure.ToPng(zoom: 1));

        Task drawing = Task.Run(() =>
        {
            for (int round = 0; round < 10; round++)
            {
                Assert.Equal(svg, figure.ToSvg());
                Assert.Equal(pdf, figure.ToPdf());
                Assert.Equal(png, figure.ToPng(zoom: 1));
            }
        });
        while (!drawing.IsCompleted)
        {
            GC.Collect(0);
            GC.WaitForPendingFinalizers();
        }

        await drawing;

        LineLayer Cloud(int style) => new(places, places, SeriesStyle.Nth(style).MarkersOnly);
    }
}
