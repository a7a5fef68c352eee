using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>
/// The first steps of <see cref="PriceSearch{T}"/>, in floats and so on twice the lanes. It only improves the
/// <see cref="Guess{T}"/>: a cell that floats cannot hold keeps the one that it had.
/// </summary>
internal struct RoughSearch<T, TRough> : ILaneSearch<TRough, Problem<T>, Choice<T>>
    where T : unmanaged, IWide<T>
    where TRough : unmanaged, IWide<TRough>
{
    /// <summary>A Newton step this short in ln θ ends near enough for one trial in doubles to finish.</summary>
    private const double ShortStep = 2e-3;

    private PriceSearch<TRough> search;
    private Guess<TRough> next;

    public static int ProblemLanes => T.Lanes;

    public readonly TRough IsSound
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => search.Trial.Imbalance < float.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Admit(ref Problem<T> problem, ref Choice<T> start, int place, int lane)
    {
        Lanes<TRough>.Convert<T, Problem<T>, Problem<TRough>>(ref problem, place, ref search.Problem, lane);
        Lanes<TRough>.Convert<T, T, TRough>(ref start.Start.Ratio, place, ref search.Bracket.Ratio, lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart(TRough lanes)
    {
        search.Restart(lanes);
        search.Worth = ~lanes & search.Worth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(int lane, ref Choice<T> outcome, int place) =>
        Lanes<T>.Convert<TRough, Guess<TRough>, Guess<T>>(ref next, lane, ref outcome.Start, place);

    [MethodImpl(Compiled.AsStep)]
    public TRough Step(Scheme scheme, TRough active)
    {
        TRough tried = search.Bracket.Ratio;
        search.Try(scheme, active);
        search.Advance(scheme);
        (next.Ratio, next.Worth) = (search.Bracket.Ratio, search.Worth);
        TRough moving = TRough.Abs(next.Ratio - tried) > tried * ShortStep;
        return ~(moving & IsSound) | search.PriceIsZero | search.Bracket.Exhausted;
    }
}
