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

[RegisterConverter]
internal sealed class CellConverter : IConverter<Cell, CellSurrogate>
{
    public Cell ConvertFromSurrogate(in CellSurrogate surrogate) => new()
    {
        HarvestPower1 = surrogate.HarvestPower1,
        HarvestPower2 = surrogate.HarvestPower2,
        UserLinkSnr = surrogate.UserLinkSnr,
        ServerLinkSnr = surrogate.ServerLinkSnr,
        Bandwidth = surrogate.Bandwidth,
        ResultRatio = surrogate.ResultRatio,
        CyclesPerBit = surrogate.CyclesPerBit,
        Capacitance1 = surrogate.Capacitance1,
        Capacitance2 = surrogate.Capacitance2,
        MaxFrequency1 = surrogate.MaxFrequency1,
        MaxFrequency2 = surrogate.MaxFrequency2,
        Weight1 = surrogate.Weight1,
        Weight2 = surrogate.Weight2,
    };

    public CellSurrogate ConvertToSurrogate(in Cell value) => new()
    {
        HarvestPower1 = value.HarvestPower1,
        HarvestPower2 = value.HarvestPower2,
        UserLinkSnr = value.UserLinkSnr,
        ServerLinkSnr = value.ServerLinkSnr,
        Bandwidth = value.Bandwidth,
        ResultRatio = value.ResultRatio,
        CyclesPerBit = value.CyclesPerBit,
        Capacitance1 = value.Capacitance1,
        Capacitance2 = value.Capacitance2,
        MaxFrequency1 = value.MaxFrequency1,
        MaxFrequency2 = value.MaxFrequency2,
        Weight1 = value.Weight1,
        Weight2 = value.Weight2,
    };
}
