using Orleans.Placement;
using WpMec.Contracts.Experiments;
using WpMec.Contracts.Planning;
using WpMec.Formats.Store.Plans;
using WpMec.Grains.Experiments;
using WpMec.Planning.Cells;

namespace WpMec.Grains.Planning;

/// <summary>Starts on the silo that its first order was dispatched to, which is how cells spread over a cluster.</summary>
[GrainType("wpmec.shard")]
[PreferLocalPlacement]
internal sealed class ShardGrain(ExperimentServices services) : Grain, IShardGrain
{
    /// <summary>Enough calls in flight to hide the directory look-up of each new grain.</summary>
    private const int CellsAtOnce = 8;

    private static readonly TimeSpan StepLength = TimeSpan.FromMilliseconds(200);

    private Dictionary<int, CellResult>? cells;
    private bool unsaved;

    public async Task<ShardSummary?> Summarise(ShardOrder order) =>
        await Read(order) is { } results ? ShardSummary.Of(results) : null;

    public async Task<CellResult[]?> Read(ShardOrder order)
    {
        try
        {
            PlanStore store = new(services.Settings.ResultsDirectory, order.Site.ExperimentId);
            cells ??= (store.ReadShard(order.Shard) ?? []).ToDictionary(cell => cell.Layout.Number);
            await DissolveGoneAsync(order, cells);
            bool finished = await EvaluateAsync(order, cells);
            if (unsaved)
            {
                store.WriteShard(order.Shard, [.. cells.Values]);
                unsaved = false;
            }

            return finished ? Array.ConvertAll(order.Cells, layout => cells[layout.Number]) : null;
        }
        catch (Exception error) when (!Failures.IsTransient(error))
        {
            throw new WorkFailedException(error.Message);
        }
    }

    private IUserPairGrain Pair(ShardOrder order, int cell) => GrainFactory.GetGrain<IUserPairGrain>(order.Site.KeyOf(cell));

    private async Task DissolveGoneAsync(ShardOrder order, Dictionary<int, CellResult> known)
    {
        foreach (int gone in known.Keys.Except(order.Cells.Select(layout => layout.Number)).ToList())
        {
            await Pair(order, gone).Dissolve();
            unsaved |= known.Remove(gone);
        }
    }

    /// <returns>Whether every cell is now known.</returns>
    private async Task<bool> EvaluateAsync(ShardOrder order, Dictionary<int, CellResult> known)
    {
        long started = services.Clock.GetTimestamp();
        List<CellLayout> pending = [.. order.Cells.Where(IsPending).Reverse()];
        while (pending.Count > 0 && services.Clock.GetElapsedTime(started) < StepLength)
        {
            List<CellLayout> window = pending[^Math.Min(CellsAtOnce, pending.Count)..];
            CellResult?[] results =
                await Task.WhenAll(window.Select(layout => Pair(order, layout.Number).Evaluate(order.Site, layout)));
            foreach (CellResult result in results.OfType<CellResult>())
            {
                (known[result.Layout.Number], unsaved) = (result, true);
            }

            pending.RemoveRange(pending.Count - window.Count, window.Count);
            pending.AddRange(window.Where(IsPending));
        }

        return pending.Count == 0;

        bool IsPending(CellLayout layout) =>
            !known.TryGetValue(layout.Number, out CellResult cell) || !cell.Answers(layout, order.Frames);
    }
}
