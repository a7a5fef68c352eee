using System.Runtime.CompilerServices;
using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>
/// Cells in the solver's units: a rate is in nats per second and hertz, each user's energy is a share of what it
/// would harvest in a whole frame, and the larger weight is 1. docs/derivation.md derives each step from here on.
/// </summary>
internal struct Problem<T>
    where T : unmanaged, IWide<T>
{
    public Processor<T> Cpu1;
    public Processor<T> Cpu2;

    /// <summary>G1: the SNR at U2 while U1 sends at the power that it harvests.</summary>
    public T HandoverGain;

    /// <summary>G3: the SNR at U1 while U2 sends at the power that it harvests.</summary>
    public T ResultGain;

    /// <summary>G2: the SNR at the server while U2 sends at the power that it harvests.</summary>
    public T ServerGain;

    public T ResultRatio;
    public Weights<T> Weights;

    /// <summary>Set where U2 can work for U1, and U1's bits weigh more than its own.</summary>
    public T MayHelp;

    [MethodImpl(Compiled.AsStep)]
    public void Load(in CellLanes<T> cell, Scheme scheme)
    {
        LoadDevices(cell, scheme);

        T serverRate = (ServerGain > Negligible.Rate) & T.Min(ServerGain, 1);
        T helperRate = scheme.Capacity(serverRate, Cpu2.LocalRate);
        T linked = (HandoverGain > Negligible.Rate) & ((ResultGain > Negligible.Rate) | ~(ResultRatio > 0));
        T linkRate = T.Min(T.Min(HandoverGain, 1), T.Select(ResultRatio > 0, ResultGain / ResultRatio, 1));
        T helpedRate = linked & T.Min(linkRate, helperRate);

        // Each user's best rate, to within a modest factor.
        T reach1 = Cpu1.LocalRate + helpedRate;
        T reach2 = Cpu2.LocalRate + serverRate;
        Weights.Load(cell, reach1, reach2);
        MayHelp = (helpedRate > 0) & (Weights.First > Weights.Second);
    }

    [MethodImpl(Compiled.AsStep)]
    private void LoadDevices(in CellLanes<T> cell, Scheme scheme)
    {
        T harvest1 = cell[CellField.HarvestPower1];
        T harvest2 = cell[CellField.HarvestPower2];
        T ratePerHertz = WideMath.Ln2 / (cell[CellField.Bandwidth] * cell[CellField.CyclesPerBit]);
        T cubed = ratePerHertz * ratePerHertz * ratePerHertz;
        Cpu1 = new(harvest1 / cell[CellField.Capacitance1] * cubed, cell[CellField.MaxFrequency1] * ratePerHertz);
        Cpu2 = new(harvest2 / cell[CellField.Capacitance2] * cubed, cell[CellField.MaxFrequency2] * ratePerHertz);
        HandoverGain = T.Max(cell[CellField.UserLinkSnr] * harvest1, Negligible.Rate);
        ResultGain = T.Max(cell[CellField.UserLinkSnr] * harvest2, Negligible.Rate);
        ServerGain = scheme == Scheme.Local ? Negligible.Rate : T.Max(cell[CellField.ServerLinkSnr] * harvest2, Negligible.Rate);
        ResultRatio = T.Max(cell[CellField.ResultRatio], 0);
    }
}
