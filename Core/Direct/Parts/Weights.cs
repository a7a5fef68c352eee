using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

internal static class Negligible
{
    /// <summary>A link or a CPU slower than this, in nats per second and hertz, counts as absent.</summary>
    public const double Rate = 1e-100;

    /// <summary>A gap under this counts as closed, even where there is nothing to earn.</summary>
    public const double Value = 1e-40;
}

/// <summary>The users' weights, scaled so that the larger is 1, and the prices that count as zero beside them.</summary>
internal struct Weights<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>
    /// Stands in for a weight of zero, as a share of what the other user could earn.
    /// So the weightless user gets what it can without harming the other.
    /// </summary>
    private const double LeastWeight = 1e-25;

    /// <summary>Stands in for a price of zero, as a share of what the user could earn.</summary>
    private const double LeastPrice = 1e-12;

    public T First;
    public T Second;

    /// <summary>The weight that counts as 1. It is zero where no user with a weight can compute anything.</summary>
    public T Unit;

    /// <summary>
    /// Where a weight is the stand-in for zero, a price under this comes from the stand-in alone, and is reported as zero.
    /// It is zero elsewhere.
    /// </summary>
    public T StandInPrice;

    public T LeastPrice1;
    public T LeastPrice2;

    /// <param name="reach1">U1's best rate, to within a modest factor.</param>
    [MethodImpl(Compiled.AsStep)]
    public void Load(in CellLanes<T> cell, T reach1, T reach2)
    {
        T given1 = (reach1 > 0) & cell[CellField.Weight1];
        T given2 = (reach2 > 0) & cell[CellField.Weight2];
        Unit = T.Max(T.Max(given1, given2), 0);
        T weight1 = T.Select(Unit > 0, given1 / Unit, 1);
        T weight2 = T.Select(Unit > 0, given2 / Unit, 1);
        First = T.Max(weight1, T.Min(reach2 / reach1, 1) * LeastWeight);
        Second = T.Max(weight2, T.Min(reach1 / reach2, 1) * LeastWeight);
        T weightless = (First > weight1) | (Second > weight2);
        StandInPrice = weightless & (((First * reach1) + (Second * reach2)) * (LeastWeight * 1e8));

        // U1's least price also prices the time, so it must not hold back a U2 that earns far less.
        T earnings1 = First * T.Max(reach1, Negligible.Rate);
        LeastPrice1 = T.Min(earnings1, T.Select(reach2 > 0, Second * reach2, earnings1)) * LeastPrice;
        LeastPrice2 = Second * T.Max(reach2 * LeastPrice, Negligible.Rate * 2);
    }
}
