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
internal static class WeightedSum<T>
    where T : unmanaged, IWide<T>
{
    /// <returns>The number of steps that the searches took.</returns>
    [MethodImpl(Compiled.AsStep)]
    public static int Solve(CellLanes<T> cells, int rows, Scheme scheme, SolutionLanes<T> solutions)
    {
        Span<int> realRows = stackalloc int[rows];
        int realCount = 0;
        for (int row = 0; row < rows; row += T.Lanes)
        {
            realCount = Lanes<T>.Append(cells.Skip(row).HasRealDevices, row, realRows, realCount);
        }

        int steps = realCount < rows ? IdealKernel<T>.Solve(cells, rows, scheme, solutions) : 0;
        return steps + (realCount > 0 ? RealKernel<T>.Solve(cells, realRows[..realCount], scheme, solutions) : 0);
    }
}
