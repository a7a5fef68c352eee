using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct;

/// <summary>
/// The direct method: finds the prices of the two users' energy, and from them an allocation and a bound on the optimum.
/// A cell's solution is the same to the last bit however it is batched and on every CPU. Any thread may call it.
/// </summary>
[Experimental("WPMEC")]
public static class DirectSolver
{
    /// <summary>Enough rows to keep the search's lanes full, and few enough for the stack and the cache.</summary>
    private const int BlockRows = 512;

    /// <summary>Fewer rows than this are solved sooner one at a time.</summary>
    private const int FewestWideRows = 4;

    public static Solution Solve(in Cell cell, Scheme scheme)
    {
        Solution solution = default;
        ReadOnlySpan<double> inputs = MemoryMarshal.Cast<Cell, double>(new ReadOnlySpan<Cell>(in cell));
        Span<double> outputs = MemoryMarshal.Cast<Solution, double>(new Span<Solution>(ref solution));
        SolveBlock<OneLane<double>, OneLane<float>>(new(inputs, 1), 1, scheme, new(outputs, 1));
        return solution;
    }

    public static void Solve(CellBatch cells, Scheme scheme, SolutionBatch solutions)
    {
        if (cells.Count < FewestWideRows || !Vector.IsHardwareAccelerated)
        {
            Solve<OneLane<double>, OneLane<float>>(cells, scheme, solutions);
        }
        else if (Wide512<double>.IsSupported)
        {
            Solve<Wide512<double>, Wide512<float>>(cells, scheme, solutions);
        }
        else
        {
            Solve<WideVector<double>, WideVector<float>>(cells, scheme, solutions);
        }
    }

    /// <summary>Solves at a given width, which changes the speed alone.</summary>
    /// <typeparam name="T">Doubles.</typeparam>
    /// <typeparam name="TRough">Floats, for the searches' first steps.</typeparam>
    internal static Steps Solve<T, TRough>(CellBatch cells, Scheme scheme, SolutionBatch solutions)
        where T : unmanaged, IWide<T>
        where TRough : unmanaged, IWide<TRough>
    {
        solutions.Count = cells.Count;
        Steps steps = default;
        for (int row = 0; row < cells.Count; row += BlockRows)
        {
            int rows = Math.Min(BlockRows, cells.Count - row);
            CellLanes<T> block = new(cells.Values[row..], cells.Stride);
            steps += SolveBlock<T, TRough>(block, rows, scheme, new(solutions.Values[row..], solutions.Stride));
        }

        return steps;
    }

    private static Steps SolveBlock<T, TRough>(CellLanes<T> cells, int rows, Scheme scheme, SolutionLanes<T> solutions)
        where T : unmanaged, IWide<T>
        where TRough : unmanaged, IWide<TRough>
    {
        Span<int> fairRows = stackalloc int[rows];
        int fairCount = 0;
        for (int row = 0; row < rows; row += T.Lanes)
        {
            fairCount = Lanes<T>.Append(cells.Skip(row)[CellField.Objective] > 0, row, fairRows, fairCount);
        }

        Steps steps = fairCount < rows ? WeightedSum<T, TRough>.Solve(cells, rows, scheme, solutions) : default;
        return steps + (fairCount > 0 ? FairKernel<T, TRough>.Solve(cells, fairRows[..fairCount], scheme, solutions) : default);
    }
}
