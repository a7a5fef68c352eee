using WpMec.Statistics;
using WpMec.Stores;

namespace WpMec.Planning.Cells;

/// <summary>
/// Carries a cell's stores through its frames: one chain as planned and, for a pair, one for each member alone with a store
/// of its own, on the same frames.
/// </summary>
internal sealed class CellChains : IMergeable
{
    /// <summary>A tuning, like this many slices, takes some tens of milliseconds at most.</summary>
    private const int TuningFrames = 512, SlicesPerStep = 8;

    private readonly CellLayout layout;
    private readonly StoreCell cell;
    private readonly double outageLimit;
    private readonly StoreChain[] chains;
    private readonly StoreAccount blocked, direct;

    /// <param name="joint">The cell under <see cref="Scheme.Joint"/>, even if it lacks a member.</param>
    public CellChains(CellLayout layout, StoreCell joint, double outageLimit)
    {
        (this.layout, this.outageLimit, cell) = (layout, outageLimit, joint with { TuningFrames = TuningFrames });
        StoreCell first = Alone(Scheme.Local, weight1: 1, new(cell.Gains.Energy1, 0, 0, 0));
        StoreCell second = Alone(Scheme.None, weight1: 0, new(0, cell.Gains.Energy2, 0, cell.Gains.Server));
        StoreCell[] cells = !layout.IsPair ? [layout.Blocked.Exists ? first : second]
            : HasCapacity ? [cell, first, second]
            : [cell];
        chains = Array.ConvertAll(cells, one => new StoreChain(one, new()));
        (blocked, direct) = (new(Planned.Store), new(Planned.Store));
    }

    /// <summary>Without it, frames stand alone, and the chains give only the stores' own figures.</summary>
    public bool HasCapacity => cell.Parameters[Parameter.StoreCapacity] > 0;

    public long Frames => Planned.Tally.Frames;

    public StoreLevels Levels => Frames == 0 ? default : StoreLevels.Of(layout, Outcome, Frames);

    public CellStores Outcome
    {
        get
        {
            // A device alone maximises its own rate, whatever its weight.
            double weight = layout.IsPair ? 1 : cell.Parameters[layout.Blocked.Exists ? Parameter.Weight1 : Parameter.Weight2];
            return new(
                weight * Planned.Tally.Bound,
                weight * Planned.Tally.WithoutStore,
                layout.Blocked.Exists ? blocked.Over(Frames) : default,
                layout.Direct.Exists ? direct.Over(Frames) : default);
        }
    }

    private StoreChain Planned => chains[0];

    /// <summary>Tunes one chain's policy, or once all are tuned, goes through some frames.</summary>
    /// <param name="tally">Takes the frames, if the stores have any capacity.</param>
    /// <returns>Whether all frames are done.</returns>
    public bool Step(FrameTally tally)
    {
        if (Array.Find(chains, chain => !chain.Tally.IsTuned) is { } untuned)
        {
            untuned.Tune();
            return false;
        }

        for (int slice = 0; slice < SlicesPerStep && Frames < cell.Fading.Samples; slice++)
        {
            StoreChain.Advance(chains, (int)Math.Min(StoreChain.SliceLength, cell.Fading.Samples - Frames));
            Account();
            if (HasCapacity)
            {
                tally.Add(chains, cell.Parameters.ToCell(cell.Gains, cell.Harvester));
            }
        }

        return Frames == cell.Fading.Samples;
    }

    public void Write(BinaryWriter writer) => Array.ForEach(Parts(), part => part.Write(writer));

    /// <summary>Only into a new one.</summary>
    public void Merge(BinaryReader reader) => Array.ForEach(Parts(), part => part.Merge(reader));

    private IMergeable[] Parts() => [.. chains.Select(chain => chain.Tally), blocked, direct];

    private StoreCell Alone(Scheme scheme, double weight1, LinkGains gains) => cell with
    {
        Parameters = cell.Parameters.With(Parameter.Weight1, weight1).With(Parameter.Weight2, 1 - weight1),
        Gains = gains,
        Scheme = scheme,
    };

    /// <summary>A chain's own shares are of both stores together, and a device alone has only one.</summary>
    private void Account()
    {
        StoreChain chain = Planned;
        for (int frame = 0; frame < chain.Solutions.Count; frame++)
        {
            Cell faded = chain.Cells[frame];
            (Solution chosen, Solution plain) = (chain.Solutions[frame], chain.WithoutStore[frame]);
            blocked.Add(EnergyUse.OfUser1(faded, chosen), chosen.Rate1 < outageLimit, plain.Rate1);
            direct.Add(EnergyUse.OfUser2(faded, chosen), chosen.Rate2 < outageLimit, plain.Rate2);
        }
    }
}
