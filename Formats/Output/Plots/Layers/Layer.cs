using ScottPlot;
using WpMec.Formats.Output.Plots.Scales;

namespace WpMec.Formats.Output.Plots.Layers;

/// <summary>What a value is, for a box of the plot.</summary>
internal sealed record Tip(Coordinates Centre, string Place, string Value, double Width = 0, double Height = 0);

/// <summary>One thing drawn in a chart. NaN marks a missing value.</summary>
internal abstract class Layer
{
    /// <summary>Its entry in the legend, if any. Layers with the same label share one.</summary>
    public string? Label { get; init; }

    /// <summary>The values that the horizontal axis must reach.</summary>
    public abstract double[] Xs { get; }

    public abstract double[] Ys { get; }

    /// <summary>Those of <see cref="Ys"/> that are results, and not the edges of bands.</summary>
    public virtual double[] Values => Ys;

    /// <summary>Whether the axes should end where it does, with no margin.</summary>
    public virtual bool FillsArea => false;

    /// <summary>The colours that need a bar beside the chart.</summary>
    public virtual Scale? ColourBar => null;

    /// <summary>How many values <see cref="TipAt"/> can tell.</summary>
    public virtual int TipCount => 0;

    public abstract void AddTo(PlotArea area);

    /// <summary>Its sample in the legend.</summary>
    public virtual LegendItem Key(Sheet sheet) => new();

    public virtual Tip? TipAt(PlotArea area, int index) => null;
}
