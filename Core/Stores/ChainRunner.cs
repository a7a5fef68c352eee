using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;
using WpMec.Stores.Kernel;

namespace WpMec.Stores;

/// <summary>Decides the frames of a slice in order, with a chain in each lane.</summary>
internal static class ChainRunner
{
    /// <summary>The share of the mean dual by which a frame may miss the policy's best choice.</summary>
    private const double Tolerance = 3e-4;

    /// <summary>Fewer chains than this are run sooner one at a time.</summary>
    private const int FewestWideChains = 3;

    /// <param name="chains">At most as many as there are lanes.</param>
    public static void Run<T>(ReadOnlySpan<StoreChain> chains, int frames)
        where T : unmanaged, IWide<T>
    {
        if (chains.Length >= FewestWideChains)
        {
            RunTogether<T>(chains, frames);
            return;
        }

        foreach (StoreChain chain in chains)
        {
            RunTogether<OneLane<double>>([chain], frames);
        }
    }

    [MethodImpl(Compiled.AsStep)]
    private static void RunTogether<T>(ReadOnlySpan<StoreChain> chains, int frames)
        where T : unmanaged, IWide<T>
    {
        PolicyLanes<T> lanes = new(stackalloc double[PolicyLanes<T>.CellLength]);
        SolutionLanes<T> answers = new(stackalloc double[SolutionBatch.FieldCount * T.Lanes], T.Lanes);
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            // A spare lane has no capacity, and so takes no steps.
            StoreChain chain = chains[Math.Min(lane, chains.Length - 1)];
            lanes.Admit(
                lane, chain.Cells[0], chain.Scheme, chain.Tally.Policy!.Value, lane < chains.Length ? chain.Store.Capacity : 0);
        }

        lanes.Start(Tolerance);
        (T level1, T level2) = (0, 0);
        for (int frame = 0; frame < frames; frame++)
        {
            for (int lane = 0; lane < chains.Length; lane++)
            {
                lanes.SetLinks(lane, chains[lane].Cells, frame);
                Lanes<T>.At(ref level1, lane) = chains[lane].Tally.Stored1;
                Lanes<T>.At(ref level2, lane) = chains[lane].Tally.Stored2;
            }

            ref Draft<T> best = ref lanes.Decide(level1, level2);
            lanes.Write(answers);
            for (int lane = 0; lane < chains.Length; lane++)
            {
                (double, double, double) dual = (
                    Lanes<T>.At(ref lanes.Search.FrameDual, lane), Lanes<T>.At(ref lanes.Search.Planes.Dual.Price1, lane),
                    Lanes<T>.At(ref lanes.Search.Planes.Dual.Price2, lane));
                chains[lane].Settle(frame, answers.Row(lane), Lanes<T>.At(ref best.Value, lane), dual);
            }
        }
    }
}
