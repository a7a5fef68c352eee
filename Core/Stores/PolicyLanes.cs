using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Direct.Real;
using WpMec.Numerics;
using WpMec.Stores.Kernel;

namespace WpMec.Stores;

/// <summary>
/// A cell with its policy in each lane. A frame depends on the one before, so all lanes take their frames in step.
/// </summary>
/// <param name="cells">Room for <see cref="CellLength"/> numbers.</param>
internal ref struct PolicyLanes<T>(Span<double> cells)
    where T : unmanaged, IWide<T>
{
    public FrameSearch<T> Search;

    private readonly Span<double> cells = cells;
    private SchemeLanes<T> schemes;
    private (T EmptyPrice1, T Span1, T EmptyPrice2, T Span2, T Capacity, T MeanDual) policies;
    private T tolerance;

    public static int CellLength => CellBatch.FieldCount * T.Lanes;

    /// <summary>Of the frame that was last decided.</summary>
    public readonly T WeightedRate => (Search.Problem.Devices.Weights.First * Search.Planes.Best.Frame.Rate1)
        + (Search.Problem.Devices.Weights.Second * Search.Planes.Best.Frame.Rate2);

    private readonly CellLanes<T> Cells => new(cells, T.Lanes);

    public void Admit(int lane, in Cell cell, Scheme scheme, in StorePolicy policy, double capacity)
    {
        Columns<Cell>.Write(cell, cells[lane..], T.Lanes);
        SchemeLanes<T> allowed = SchemeLanes<T>.Of(scheme);
        Lanes<T>.Copy(ref allowed, 0, ref schemes, lane);
        (T, T, T, T, T, T) numbers =
            (policy.First.EmptyPrice, policy.First.Span, policy.Second.EmptyPrice, policy.Second.Span, capacity, policy.MeanDual);
        Lanes<T>.Copy(ref numbers, 0, ref policies, lane);
    }

    /// <summary>Once every lane has its cell.</summary>
    /// <param name="share">A frame is solved to this share of the mean dual.</param>
    public void Start(double share)
    {
        Search.Problem.LoadDevices(Cells, schemes);
        Search.Store1 = new(policies.EmptyPrice1, policies.Span1, policies.Capacity);
        Search.Store2 = new(policies.EmptyPrice2, policies.Span2, policies.Capacity);
        tolerance = (policies.MeanDual * share) + Negligible.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SetLinks(int lane, CellBatch frames, int frame)
    {
        for (int link = 0; link <= (int)CellField.ServerLinkSnr; link++)
        {
            cells[(link * T.Lanes) + lane] = frames.Values[(link * frames.Stride) + frame];
        }
    }

    /// <summary>Once every lane has its links.</summary>
    [UnscopedRef]
    [MethodImpl(Compiled.AsStep)]
    public ref Draft<T> Decide(T level1, T level2)
    {
        Search.Problem.LoadLinks(Cells);
        Search.Store1.StartFrame(level1);
        Search.Store2.StartFrame(level2);
        Search.Run(policies.Capacity > 0, tolerance);
        return ref Search.Planes.Best;
    }

    /// <summary>The frame that was last decided, in SI units and without a bound.</summary>
    [MethodImpl(Compiled.AsStep)]
    public void Write(in SolutionLanes<T> to)
    {
        ref Draft<T> best = ref Search.Planes.Best;
        Supply<T> first = new(Search.Problem.Harvest1, Search.Store1.Drawn(best.Net1));
        Supply<T> second = new(Search.Problem.Harvest2, Search.Store2.Drawn(best.Net2));
        RealAnswer<T>.WriteAllocation(
            Cells, Search.Problem.Devices, schemes.Relays & schemes.Computes, ref best.Frame, first, second, to);
    }
}
