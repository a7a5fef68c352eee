using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>
/// A policy's choice for one frame: it maximises the weighted rate plus the worth of what is left in the stores.
/// </summary>
internal struct FrameSearch<T>
    where T : unmanaged, IWide<T>
{
    public StoreProblem<T> Problem;
    public StoreWorth<T> Store1;
    public StoreWorth<T> Store2;
    public CuttingPlanes<T> Planes;

    /// <summary>D(α, β) at the prices of the least dual.</summary>
    public T FrameDual;

    /// <summary>A lane that runs out of steps has a feasible frame all the same.</summary>
    private const int MostSteps = 200;

    private Draft<T> draft;

    /// <summary>Call it once the problem has its links and the stores their levels.</summary>
    /// <returns>The number of steps.</returns>
    [MethodImpl(Compiled.AsStep)]
    public int Run(T lanes, T tolerance)
    {
        Problem.Rest(out draft);
        AddStores(double.MaxValue, double.MaxValue);
        Planes.Start(lanes, draft, Store1.Price, Store2.Price);
        FrameDual = double.MaxValue;
        int steps = 0;
        for (; steps < MostSteps && T.LanesSet(Planes.Active) != 0; steps++)
        {
            T frameDual = Problem.Respond(Planes.Price1, Planes.Price2, ref draft);
            T dual = frameDual + AddStores(Planes.Price1, Planes.Price2);
            FrameDual = T.Select(Planes.Active & (dual < Planes.Dual.Value), frameDual, FrameDual);
            Planes.Accept(draft, dual, tolerance);
        }

        return steps;
    }

    /// <returns>The stores' part of the dual.</returns>
    [MethodImpl(Compiled.AsStep)]
    private T AddStores(T price1, T price2)
    {
        (T deposit1, T deposit2) = (Store1.Deposit(price1, out T gain1), Store2.Deposit(price2, out T gain2));
        draft.Value += gain1 + gain2;
        (draft.Surplus1, draft.Surplus2) = (draft.Net1 - deposit1, draft.Net2 - deposit2);
        return gain1 - (price1 * deposit1) + (gain2 - (price2 * deposit2));
    }
}
