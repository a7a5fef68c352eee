using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>
/// Cells with real devices in the solver's units: a rate is in nats per second and hertz, each user's energy is a share of what
/// it would harvest in a whole frame, and the larger weight is 1.
/// </summary>
internal struct RealProblem<T>
    where T : unmanaged, IWide<T>
{
    public RealProcessor<T> Cpu1;
    public RealProcessor<T> Cpu2;

    /// <summary>From U1 to U2.</summary>
    public Radio<T> Forward;

    /// <summary>From U2 to U1.</summary>
    public Radio<T> Back;
    public Radio<T> Uplink;
    public T ResultRatio;
    public Weights<T> Weights;

    /// <summary>Set where U2 can work for U1, and U1's bits weigh more than its own.</summary>
    public T MayHelp;

    /// <summary>The prices if nobody transmits. The best prices are no lower.</summary>
    public T LocalPrice1;
    public T LocalPrice2;

    /// <summary>A bound on what helping can add to the weighted sum.</summary>
    public T MostFromHelp;

    /// <summary>A bound on the optimum, from each CPU and link with a whole harvest to itself.</summary>
    public T Ceiling;

    /// <summary>Where the search for U2's price starts: the best one if U2 does not help and U1 has energy to spare.</summary>
    public T FirstPrice2;

    [MethodImpl(Compiled.AsStep)]
    public void Load(in CellLanes<T> cell, Scheme scheme)
    {
        LoadDevices(cell);

        // U2 alone: the rate and the draw at which it sends the most bits in a frame.
        T snr = Uplink.Clip(Link.SnrForProfit(Uplink.CheapestProfit(1, 1, 0), out T rate), rate, out rate);
        T drain = 1 + Uplink.Draw(snr);
        T sends = scheme == Scheme.Local ? 0 : (Uplink.Gain > Negligible.Rate) & (rate > drain * Negligible.Rate);
        T serverRate = sends & (rate / drain);
        Uplink.KeepOnly(sends, otherTopSnr: 0);

        T helpedRate = scheme.Helps() ? MostHelpedRate(scheme.Capacity(serverRate, Cpu2.LocalRate)) : 0;
        Weights.Load(cell, Cpu1.LocalRate + helpedRate, Cpu2.LocalRate + serverRate);
        MayHelp = (helpedRate > 0) & (Weights.First > Weights.Second);
        Forward.KeepOnly(MayHelp, otherTopSnr: 1);
        Back.KeepOnly(MayHelp, otherTopSnr: 1);

        LocalPrice1 = T.Max(Weights.First * Cpu1.LocalPrice, Weights.LeastPrice1);
        LocalPrice2 = T.Max(Weights.Second * Cpu2.LocalPrice, Weights.LeastPrice2);
        MostFromHelp = MayHelp & ((Weights.First - Weights.Second) * helpedRate);
        Ceiling = (Weights.First * Cpu1.LocalRate) + (Weights.Second * (Cpu2.LocalRate + serverRate)) + MostFromHelp;
        FirstPrice2 = T.Max(sends & (((Weights.Second * rate * (1 - 1e-11)) - LocalPrice1) / drain), LocalPrice2);
    }

    [MethodImpl(Compiled.AsStep)]
    private void LoadDevices(in CellLanes<T> cell)
    {
        (T harvest1, T harvest2) = (cell[CellField.HarvestPower1], cell[CellField.HarvestPower2]);
        Cpu1.Load(cell, harvest1, cell[CellField.Capacitance1], cell[CellField.MaxFrequency1]);
        Cpu2.Load(cell, harvest2, cell[CellField.Capacitance2], cell[CellField.MaxFrequency2]);
        T topSnr = Radio<T>.SnrAtTopRate(cell);
        Forward.Load(cell, cell[CellField.UserLinkSnr], topSnr, harvest1, harvest2);
        Back.Load(cell, cell[CellField.UserLinkSnr], topSnr, harvest2, harvest1);
        Uplink.Load(cell, cell[CellField.ServerLinkSnr], topSnr, harvest2, receiverHarvest: double.PositiveInfinity);
        ResultRatio = T.Max(cell[CellField.ResultRatio], 0);
        Back.KeepOnly(ResultRatio > 0, otherTopSnr: 1);
    }

    /// <summary>At prices of 1, the two budgets together are worth 2, which buys only so many handovers.</summary>
    [MethodImpl(Compiled.AsStep)]
    private readonly T MostHelpedRate(T capacity)
    {
        Transfer<T> transfer = default;
        transfer.Choose(this, 1, 1);
        T linkRate = 2 / transfer.Cost(1, 1);
        T linked = (Forward.Gain > Negligible.Rate) & (Back.Gain > Negligible.Rate) & (linkRate > Negligible.Rate);
        return linked & T.Min(linkRate, capacity);
    }
}
