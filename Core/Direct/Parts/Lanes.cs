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

    /// <summary>One lane of the first member of a struct that is made of <typeparamref name="T"/> alone, in doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At<TStruct>(ref TStruct wide, int lane)
        where TStruct : unmanaged => ref At<TStruct, double>(ref wide, lane);

    /// <summary>Copies one lane of every member of such a struct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<TStruct>(ref TStruct source, int sourceLane, ref TStruct target, int targetLane)
        where TStruct : unmanaged => Convert<T, TStruct, TStruct>(ref source, sourceLane, ref target, targetLane);

    /// <summary>The same from a like struct of <typeparamref name="TFrom"/>. A mask is a NaN, whose bits survive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Convert<TFrom, TSource, TTarget>(ref TSource source, int sourceLane, ref TTarget target, int targetLane)
        where TFrom : unmanaged, IWide<TFrom>
        where TSource : unmanaged
        where TTarget : unmanaged
    {
        if (TFrom.IsSingle)
        {
            Spread(ref Lanes<TFrom>.At<TSource, float>(ref source, sourceLane), TFrom.Lanes, ref target, targetLane);
        }
        else
        {
            Spread(ref Lanes<TFrom>.At(ref source, sourceLane), TFrom.Lanes, ref target, targetLane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(ref T mask, int lane)
    {
        if (T.IsSingle)
        {
            At<T, int>(ref mask, lane) = -1;
        }
        else
        {
            At<T, long>(ref mask, lane) = -1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread<TStruct, TNumber>(ref TNumber from, int stride, ref TStruct target, int lane)
        where TStruct : unmanaged
        where TNumber : unmanaged, INumber<TNumber>
    {
        for (nint member = 0; member < Unsafe.SizeOf<TStruct>() / Unsafe.SizeOf<T>(); member++)
        {
            TNumber value = Unsafe.Add(ref from, member * stride);
            if (T.IsSingle)
            {
                Unsafe.Add(ref At<TStruct, float>(ref target, lane), member * T.Lanes) = float.CreateTruncating(value);
            }
            else
            {
                Unsafe.Add(ref At(ref target, lane), member * T.Lanes) = double.CreateTruncating(value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TNumber At<TStruct, TNumber>(ref TStruct wide, int lane)
        where TStruct : unmanaged => ref Unsafe.Add(ref Unsafe.As<TStruct, TNumber>(ref wide), lane & (T.Lanes - 1));
}
