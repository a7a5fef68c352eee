using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct;

/// <summary>
/// Cells in the solver's units: a rate is in nats per second and hertz, each user's energy is a share of what it
/// would harvest in a whole frame, and the larger weight is 1.
/// </summary>
internal struct Problem<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>A link or a CPU slower than this counts as absent.</summary>
    public const double Nothing = 1e-100;

    /// <summary>
    /// Stands in for a weight of zero, as a share of what the other user could earn.
    /// So the weightless user gets what it can without harming the other.
    /// </summary>
    private const double LeastWeight = 1e-25;

    /// <summary>Stands in for a price of zero, as a share of what the user could earn.</summary>
    private const double LeastPrice = 1e-12;

    public Processor<T> Cpu1;
    public Processor<T> Cpu2;

    /// <summary>The SNR at U2 while U1 sends at the power that it harvests.</summary>
    public T HandoverGain;

    /// <summary>The SNR at U1 while U2 sends at the power that it harvests.</summary>
    public T ResultGain;

    /// <summary>The SNR at the server while U2 sends at the power that it harvests.</summary>
    public T ServerGain;

    public T ResultRatio;
    public T Weight1;
    public T Weight2;

    /// <summary>The weight that counts as 1. It is zero where no user with a weight can compute anything.</summary>
    public T WeightUnit;

    /// <summary>Where a weight is the stand-in for zero, a price under this is only its trace. Zero elsewhere.</summary>
    public T TracePrice;

    /// <summary>Set where U2 can work for U1, and U1's bits weigh more than its own.</summary>
    public T MayHelp;

    /// <summary>Prices that count as zero.</summary>
    public T LeastPrice1;
    public T LeastPrice2;

    [MethodImpl(Compiled.AsStep)]
    public void Load(in CellLanes<T> cell, Scheme scheme)
    {
        LoadDevices(cell, scheme);

        T serverRate = (ServerGain > Nothing) & T.Min(ServerGain, 1);
        T helperRate = scheme.Capacity(serverRate, Cpu2.LocalRate);
        T linked = (HandoverGain > Nothing) & ((ResultGain > Nothing) | ~(ResultRatio > 0));
        T linkRate = T.Min(T.Min(HandoverGain, 1), T.Select(ResultRatio > 0, ResultGain / ResultRatio, 1));
        T helpedRate = linked & T.Min(linkRate, helperRate);

        // Each user's best rate, to within a modest factor.
        T reach1 = Cpu1.LocalRate + helpedRate;
        T reach2 = Cpu2.LocalRate + serverRate;
        LoadWeights(cell, reach1, reach2);
        MayHelp = (helpedRate > 0) & (Weight1 > Weight2);

        // U1's least price also prices the time, so it must not hold back a U2 that earns far less.
        T earnings1 = Weight1 * T.Max(reach1, Nothing);
        LeastPrice1 = T.Min(earnings1, T.Select(reach2 > 0, Weight2 * reach2, earnings1)) * LeastPrice;
        LeastPrice2 = Weight2 * T.Max(reach2 * LeastPrice, Nothing * 2);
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
        HandoverGain = T.Max(cell[CellField.UserLinkSnr] * harvest1, Nothing);
        ResultGain = T.Max(cell[CellField.UserLinkSnr] * harvest2, Nothing);
        ServerGain = scheme == Scheme.Local ? Nothing : T.Max(cell[CellField.ServerLinkSnr] * harvest2, Nothing);
        ResultRatio = T.Max(cell[CellField.ResultRatio], 0);
    }

    [MethodImpl(Compiled.AsStep)]
    private void LoadWeights(in CellLanes<T> cell, T reach1, T reach2)
    {
        T given1 = (reach1 > 0) & cell[CellField.Weight1];
        T given2 = (reach2 > 0) & cell[CellField.Weight2];
        WeightUnit = T.Max(T.Max(given1, given2), 0);
        T weight1 = T.Select(WeightUnit > 0, given1 / WeightUnit, 1);
        T weight2 = T.Select(WeightUnit > 0, given2 / WeightUnit, 1);
        Weight1 = T.Max(weight1, T.Min(reach2 / reach1, 1) * LeastWeight);
        Weight2 = T.Max(weight2, T.Min(reach1 / reach2, 1) * LeastWeight);
        T weightless = (Weight1 > weight1) | (Weight2 > weight2);
        TracePrice = weightless & (((Weight1 * reach1) + (Weight2 * reach2)) * (LeastWeight * 1e8));
    }
}
