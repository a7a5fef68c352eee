using System.Runtime.CompilerServices;

namespace WpMec.Contracts.Surrogates;

/// <summary>How Orleans sends and stores a <see cref="Cell"/>. Stored state depends on the alias and the ids.</summary>
[GenerateSerializer, Immutable, Alias("wpmec.cell")]
internal struct CellSurrogate
{
    [Id(0)] public double HarvestPower1;
    [Id(1)] public double HarvestPower2;
    [Id(2)] public double UserLinkSnr;
    [Id(3)] public double ServerLinkSnr;
    [Id(4)] public double Bandwidth;
    [Id(5)] public double ResultRatio;
    [Id(6)] public double CyclesPerBit;
    [Id(7)] public double Capacitance1;
    [Id(8)] public double Capacitance2;
    [Id(9)] public double MaxFrequency1;
    [Id(10)] public double MaxFrequency2;
    [Id(11)] public double Weight1;
    [Id(12)] public double Weight2;
    [Id(13)] public double MaxPower;
    [Id(14)] public double MaxRate;
    [Id(15)] public double CircuitPower;
    [Id(16)] public double ReceivePower;
    [Id(17)] public double AmplifierEfficiency;
    [Id(18)] public double CycleEnergy;
    [Id(19)] public double Objective;
}

/// <summary>Both are the same doubles in the same order.</summary>
[RegisterConverter]
internal sealed class CellConverter : IConverter<Cell, CellSurrogate>
{
    /// <summary>A silo of the first release sends no devices, which leaves an efficiency of 0. Its cells are ideal.</summary>
    public Cell ConvertFromSurrogate(in CellSurrogate surrogate) => Unsafe.BitCast<CellSurrogate, Cell>(surrogate) switch
    {
        { AmplifierEfficiency: 0 } old =>
            old with { MaxPower = double.PositiveInfinity, MaxRate = double.PositiveInfinity, AmplifierEfficiency = 1 },
        var cell => cell,
    };

    public CellSurrogate ConvertToSurrogate(in Cell value) => Unsafe.BitCast<Cell, CellSurrogate>(value);
}
