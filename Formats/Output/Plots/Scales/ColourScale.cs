using WpMec.Formats.Output.Plots.Drawing;

namespace WpMec.Formats.Output.Plots.Scales;

/// <summary>Shows values as colours, along viridis, which reads in grey and to colour-blind eyes.</summary>
internal sealed class ColourScale(ChartAxis axis, Interval values)
{
    public const int Levels = 128;

    public static readonly Colour[] Viridis =
    [
        Colour.Of(0x440154), Colour.Of(0x472d7b), Colour.Of(0x3b528b), Colour.Of(0x2c728e), Colour.Of(0x21918c),
        Colour.Of(0x28ae80), Colour.Of(0x5ec962), Colour.Of(0xaddc30), Colour.Of(0xfde725),
    ];

    public Scale Scale { get; } = new(axis, values);

    /// <summary>Transparent for NaN.</summary>
    public Colour this[double value] => double.IsNaN(value) ? default : AtLevel(LevelOf(value));

    /// <summary>Values beyond an end, such as zero on a log scale, take that end's level.</summary>
    public int LevelOf(double value) => Scale.Share(value) is > 0 and float share ? (int)Math.Min(share * Levels, Levels - 1) : 0;

    public static Colour AtLevel(int level)
    {
        double position = (double)level / (Levels - 1) * (Viridis.Length - 1);
        int below = Math.Min((int)position, Viridis.Length - 2);
        return Viridis[below].Toward(Viridis[below + 1], position - below);
    }
}
