using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Fading;
using WpMec.Numerics;
using WpMec.Stores.Kernel;

namespace WpMec.Stores;

/// <summary>
/// Picks a policy from the channel's distribution alone. It finds the prices of the least bound, lays price curves around them,
/// and tries each curve in a lane of its own. Nothing here depends on how many frames will be run.
/// </summary>
internal static class PolicyTuner<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>
    /// A curve spans at most this many frames' harvest. A larger store would take long to fill, for little gain.
    /// </summary>
    private const int MostFramesStored = 256;

    /// <summary>Under fading, which has no end, the initial charge is shared out over this many frames.</summary>
    private const int Horizon = 1 << 16;

    /// <summary>
    /// No run uses it. It serves every seed, so that seeds differ in their frames alone, as an interval assumes.
    /// </summary>
    private const ulong TuningStream = ulong.MaxValue;

    /// <summary>
    /// What is left after a trial counts for a little less than α*, so that a policy that hoards for no gain loses.
    /// </summary>
    private const double RestShare = 0.9;

    /// <summary>Looser than in a run: every candidate loses about the same.</summary>
    private const double Tolerance = 3e-3;

    /// <summary>So low that nothing is saved.</summary>
    private const double TokenPrice = 1e-9;

    /// <summary>A joule at level E is priced at Level·α*·exp(κ·(1 − 2E/range)).</summary>
    private static readonly (double Kappa, double Level)[] Candidates =
    [
        (0.05, 1), (0.15, 1), (0.3, 1), (0.6, 1), (1, 1), (0.15, 0.9), (0.3, 0.85), (0.6, 0.8),
        (1, 0.75), (1.6, 0.7), (0.3, 1.15), (0.6, 1.25), (0.3, 0.6), (0.8, 0.5), (1, 0.25), (1, 0.01),
    ];

    public static StorePolicy Tune(StoreCell cell, EnergyStore store)
    {
        ChannelTrace? trace = cell.Fading.Trace is { } given ? UnorderedTrace.Of(given) : null;
        FadingSpec fading = cell.Fading with { Trace = trace, Seed = 0 };
        int horizon = cell.Fading.Trace?.Frames ?? Horizon;
        CellBatch frames = new(trace?.Frames ?? (2 * cell.TuningFrames));

        cell.Fill(frames, new(fading with { Correlation = 0 }, TuningStream), 0, frames.Capacity);
        (double harvest1, double harvest2) = (Mean(frames, CellField.HarvestPower1), Mean(frames, CellField.HarvestPower2));
        (double dual, double price1, double price2) =
            LeastBound(frames, cell.Scheme, store.Initial / horizon, harvest1, harvest2);

        StorePolicy[] policies = Array.ConvertAll(Candidates, curve => new StorePolicy(
            Curve(curve, price1, harvest1), Curve(curve, price2, harvest2), dual));
        bool isWhole = trace is not null && horizon <= 2 * cell.TuningFrames;
        cell.Fill(frames, new(fading, TuningStream), 0, isWhole ? horizon : cell.TuningFrames);
        double[] scores = new double[policies.Length];
        for (int first = 0; first < policies.Length; first += T.Lanes)
        {
            (double, double) levels = isWhole ? (store.Initial, store.Initial) : (Usual(harvest1), Usual(harvest2));
            T score = Try(policies.AsSpan(first, T.Lanes), frames, cell.Scheme, store, levels, valuesRest: !isWhole);
            for (int lane = 0; lane < T.Lanes; lane++)
            {
                scores[first + lane] = Lanes<T>.At(ref score, lane);
            }
        }

        return policies[Array.IndexOf(scores, scores.Max())];

        // Without any energy, a user's α* has no limit. A store that was valued at it would drown the other's in rounding.
        bool HasEnergy(double harvest) => harvest + store.Initial > 0;

        double Usual(double harvest) => HasEnergy(harvest) ? Range(harvest) / 2 : 0;

        double Range(double harvest) =>
            Math.Max(Math.Min(MostFramesStored, horizon / 4.0) * harvest, store.Initial) is > 0 and double range
                ? Math.Min(range, store.Capacity)
                : store.Capacity;

        UserPolicy Curve((double Kappa, double Level) curve, double price, double harvest) => new(
            price,
            HasEnergy(harvest) ? price * curve.Level * WideMath.Exp<OneLane<double>>(curve.Kappa).Value : TokenPrice,
            Range(harvest) / (2 * curve.Kappa));
    }

    private static (double Dual, double Price1, double Price2) LeastBound(
        CellBatch frames, Scheme scheme, double allowance, double harvest1, double harvest2)
    {
        // Any guess will do. This one takes each user's energy to earn a few hundredths of a nat a frame.
        double earned = 0.03 * (frames[0].Weight1 + frames[0].Weight2);
        using FrameDuals<T> duals = new(frames, scheme);
        return duals.Minimise(allowance, earned / (harvest1 + allowance), earned / (harvest2 + allowance));
    }

    /// <param name="valuesRest">Whether more frames would follow, so that what is left in the stores counts.</param>
    /// <returns>What each policy earns on the frames.</returns>
    [MethodImpl(Compiled.AsStep)]
    private static T Try(
        ReadOnlySpan<StorePolicy> policies, CellBatch frames, Scheme scheme, EnergyStore store, (T First, T Second) levels,
        bool valuesRest)
    {
        PolicyLanes<T> lanes = new(stackalloc double[PolicyLanes<T>.CellLength]);
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            lanes.Admit(lane, frames[0], scheme, policies[lane], store.Capacity);
        }

        lanes.Start(Tolerance);
        T earned = 0;
        for (int frame = 0; frame < frames.Count; frame++)
        {
            for (int lane = 0; lane < T.Lanes; lane++)
            {
                lanes.SetLinks(lane, frames, frame);
            }

            ref Draft<T> best = ref lanes.Decide(levels.First, levels.Second);
            earned += lanes.WeightedRate;
            levels = (store.Carry(levels.First + best.Net1), store.Carry(levels.Second + best.Net2));
        }

        T rest = (levels.First * policies[0].First.BoundPrice) + (levels.Second * policies[0].Second.BoundPrice);
        return valuesRest ? earned + (rest * RestShare) : earned;
    }

    private static double Mean(CellBatch frames, CellField field)
    {
        double sum = 0;
        foreach (double value in frames.Column(field))
        {
            sum += value;
        }

        return sum / frames.Count;
    }
}
