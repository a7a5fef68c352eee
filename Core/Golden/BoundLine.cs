using System.Diagnostics.CodeAnalysis;

namespace WpMec.Golden;

/// <summary>A line that lies on or above S(z) for every z from 0 to 1, with the energy prices that prove it.</summary>
[Experimental("WPMEC")]
public readonly record struct BoundLine(double AtZero, double AtOne, double EnergyPrice1, double EnergyPrice2)
{
    /// <summary>A bound on the whole problem.</summary>
    public double Peak => Math.Max(AtZero, AtOne);

    public double At(double helpTime) => ((1 - helpTime) * AtZero) + (helpTime * AtOne);

    /// <summary>
    /// The mixture of the lines with the lowest peak. A mixture of bounds is a bound, and the best is one line alone or the
    /// level mixture of a rising and a falling one. Its prices are those of the whole problem, even where S has a kink.
    /// </summary>
    public static BoundLine Lowest(IReadOnlyList<BoundLine> lines)
    {
        BoundLine lowest = lines.MinBy(line => line.Peak);
        BoundLine[] falling = [.. lines.Where(line => line.AtOne < line.AtZero)];
        foreach (BoundLine rising in lines.Where(line => line.AtOne > line.AtZero))
        {
            foreach (BoundLine other in falling)
            {
                BoundLine level = Level(rising, other);
                lowest = level.Peak < lowest.Peak ? level : lowest;
            }
        }

        return lowest;
    }

    private static BoundLine Level(BoundLine rising, BoundLine falling)
    {
        double rise = rising.AtOne - rising.AtZero;
        double fall = falling.AtZero - falling.AtOne;
        double Mix(double ofRising, double ofFalling) => (fall / (rise + fall) * ofRising) + (rise / (rise + fall) * ofFalling);
        return new(
            Mix(rising.AtZero, falling.AtZero),
            Mix(rising.AtOne, falling.AtOne),
            Mix(rising.EnergyPrice1, falling.EnergyPrice1),
            Mix(rising.EnergyPrice2, falling.EnergyPrice2));
    }
}
