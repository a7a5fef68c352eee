using System.Runtime.CompilerServices;
using WpMec.Direct.Ideal;
using WpMec.Direct.Parts;
using WpMec.Direct.Real;
using WpMec.Numerics;

namespace WpMec.Direct;

/// <summary>
/// Gives each cell of a block to the kernel for its devices. The one for real devices solves ideal ones too, but several times
/// slower.
/// </summary>
internal static class WeightedSum<T, TRough>
    where T : unmanaged, IWide<T>
    where TRough : unmanaged, IWide<TRough>
{
    [MethodImpl(Compiled.AsStep)]
    public static Steps Solve(CellLanes<T> cells, int rows, Scheme scheme, SolutionLanes<T> solutions)
    {
        Span<int> realRows = stackalloc int[rows];
        int realCount = 0;
        for (int row = 0; row < rows; row += T.Lanes)
        {
            realCount = Lanes<T>.Append(cells.Skip(row).HasRealDevices, row, realRows, realCount);
        }

        Steps steps = realCount < rows ? IdealKernel<T, TRough>.Solve(cells, rows, scheme, solutions) : default;
        return steps + (realCount > 0 ? RealKernel<T>.Solve(cells, realRows[..realCount], scheme, solutions) : default);
    }
}
