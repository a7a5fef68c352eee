using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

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

    /// <summary>Set where <see cref="Cell.IsIdeal"/> is false.</summary>
    public T HasRealDevices
    {
        [MethodImpl(Compiled.AsStep)]
        get => (T.Min(this[CellField.MaxPower], this[CellField.MaxRate]) < double.PositiveInfinity)
            | (this[CellField.CircuitPower] + this[CellField.ReceivePower] + this[CellField.CycleEnergy] > 0)
            | (this[CellField.AmplifierEfficiency] < 1);
    }

    public Cell Row(int row) => Columns<Cell>.Read(values[row..], stride);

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

    public Solution Row(int row) => Columns<Solution>.Read(values[row..], stride);

    public void SetRow(int row, in Solution solution) => Columns<Solution>.Write(solution, values[row..], stride);

    public SolutionLanes<T> Skip(int rows) => new(values[rows..], stride);
}

internal static class Lanes<T>
    where T : unmanaged, IWide<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Vector, int Lane) Locate(int row) => ((int)((uint)row / (uint)T.Lanes), row & (T.Lanes - 1));

    /// <summary>Adds the rows that a mask sets to a list with room for just the rows that exist.</summary>
    /// <returns>The list's new count.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Append(T mask, int firstRow, Span<int> list, int count)
    {
        for (uint lanes = T.LanesSet(mask); lanes != 0; lanes &= lanes - 1)
        {
            int row = firstRow + BitOperations.TrailingZeroCount(lanes);
            if (row < list.Length)
            {
                list[count++] = row;
            }
        }

        return count;
    }

    /// <summary>One lane of the first member of a struct that is made of <typeparamref name="T"/> alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At<TStruct>(ref TStruct wide, int lane)
        where TStruct : unmanaged => ref Unsafe.Add(ref Unsafe.As<TStruct, double>(ref wide), lane & (T.Lanes - 1));

    /// <summary>Copies one lane of every member of such a struct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<TStruct>(ref TStruct source, int sourceLane, ref TStruct target, int targetLane)
        where TStruct : unmanaged
    {
        ref double from = ref At(ref source, sourceLane);
        ref double to = ref At(ref target, targetLane);
        for (nint index = 0; index < Unsafe.SizeOf<TStruct>() / sizeof(double); index += T.Lanes)
        {
            Unsafe.Add(ref to, index) = Unsafe.Add(ref from, index);
        }
    }
}
