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
}

/// <summary>Both are the same doubles in the same order.</summary>
[RegisterConverter]
internal sealed class CellConverter : IConverter<Cell, CellSurrogate>
{
    public Cell ConvertFromSurrogate(in CellSurrogate surrogate) => Unsafe.BitCast<CellSurrogate, Cell>(surrogate);

    public CellSurrogate ConvertToSurrogate(in Cell value) => Unsafe.BitCast<Cell, CellSurrogate>(value);
}
