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

    /// <summary>The latest steps of the cells that are under way, by number.</summary>
    private readonly Dictionary<int, CellStep> underWay = [];

    private Dictionary<int, CellResult>? cells;
    private bool unsaved;
    private int revision;

    public async Task<ShardStep> Summarise(ShardOrder order)
    {
        ShardSummary? summary = await Read(order) is { } results ? ShardSummary.Of(results) : null;
        return new(order.Cells.Sum(layout => FramesDone(layout) * (layout.IsPair ? 2 : 1)), summary)
        {
            Levels = StoreLevels.Sum(order.Cells.Select(Levels)),
        };

        long FramesDone(CellLayout layout) =>
            IsKnown(layout, order) ? order.Frames : underWay.GetValueOrDefault(layout.Number)?.FramesDone ?? 0;

        StoreLevels Levels(CellLayout layout) => IsKnown(layout, order)
            ? StoreLevels.Of(cells![layout.Number])
            : underWay.GetValueOrDefault(layout.Number)?.Levels ?? default;
    }

    public async Task<CellResult[]?> Read(ShardOrder order)
    {
        try
        {
            PlanStore store = services.StoreOf(order.Site);
            if (revision != order.Site.Revision)
            {
                (cells, unsaved, revision) = (null, false, order.Site.Revision);
                underWay.Clear();
            }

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

    public Task Dissolve()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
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
            CellStep[] steps =
                await Task.WhenAll(window.Select(layout => Pair(order, layout.Number).Evaluate(order.Site, layout)));
            foreach ((CellLayout layout, CellStep step) in window.Zip(steps))
            {
                underWay[layout.Number] = step;
                if (step.Result is { } result)
                {
                    (known[layout.Number], unsaved) = (result, true);
                    underWay.Remove(layout.Number);
                }
            }

            pending.RemoveRange(pending.Count - window.Count, window.Count);
            pending.AddRange(window.Where(IsPending));
        }

        return pending.Count == 0;

        bool IsPending(CellLayout layout) => !IsKnown(layout, order);
    }

    private bool IsKnown(in CellLayout layout, ShardOrder order) =>
        cells is not null && cells.TryGetValue(layout.Number, out CellResult cell) && cell.Answers(layout, order.Frames);
}
