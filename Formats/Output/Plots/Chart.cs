using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots;

/// <summary>One panel of a <see cref="Figure"/>: two axes and the layers drawn on them, the first at the back.</summary>
internal sealed record Chart(ChartAxis X, ChartAxis Y, IReadOnlyList<Layer> Layers)
{
    public string? Title { get; init; }
}
