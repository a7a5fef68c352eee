using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WpMec.Numerics;

namespace WpMec.Direct;

/// <summary>Consecutive rows of cells that are stored a column at a time, one row a lane.</summary>
internal readonly ref struct CellLanes<T>(ReadOnlySpan<double> firstRowOn, int stride)
    where T : unmanaged, IWide<T>
{
    private readonly ReadOnlySpan<double> values = firstRowOn;

    public T this[CellField field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.As<double, T>(ref MemoryMarshal.GetReference(values.Slice((int)field * stride, T.Lanes)));
    }

    public CellLanes<T> Skip(int rows) => new(values[rows..], stride);
}

/// <summary>Consecutive rows of solutions that are stored a column at a time, one row a lane.</summary>
internal readonly ref struct SolutionLanes<T>(Span<double> firstRowOn, int stride)
    where T : unmanaged, IWide<T>
{
    private readonly Span<double> values = firstRowOn;

    public ref T this[SolutionField field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.As<double, T>(ref MemoryMarshal.GetReference(values.Slice((int)field * stride, T.Lanes)));
    }

    public SolutionLanes<T> Skip(int rows) => new(values[rows..], stride);
}

internal static class Lanes<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Copies one lane of every member of a struct that is made of <typeparamref name="T"/> alone.</summary>
    public static void Copy<TStruct>(ref TStruct source, int sourceLane, ref TStruct target, int targetLane)
        where TStruct : unmanaged
    {
        Span<double> from = MemoryMarshal.Cast<TStruct, double>(new Span<TStruct>(ref source))[sourceLane..];
        Span<double> to = MemoryMarshal.Cast<TStruct, double>(new Span<TStruct>(ref target))[targetLane..];
        for (int index = 0; index < from.Length; index += T.Lanes)
        {
            to[index] = from[index];
        }
    }
}
