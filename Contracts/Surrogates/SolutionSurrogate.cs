namespace WpMec.Contracts.Surrogates;

/// <summary>How Orleans sends and stores a <see cref="Solution"/>. Stored state depends on the alias and the ids.</summary>
[GenerateSerializer, Immutable, Alias("wpmec.solution")]
internal struct SolutionSurrogate
{
    [Id(0)] public double Wscr;
    [Id(1)] public double UpperBound;
    [Id(2)] public double Rate1;
    [Id(3)] public double Rate2;
    [Id(4)] public double LocalBits1;
    [Id(5)] public double HelpedBits;
    [Id(6)] public double RelayedBits;
    [Id(7)] public double LocalBits2;
    [Id(8)] public double OffloadedBits;
    [Id(9)] public double HarvestTime;
    [Id(10)] public double HandoverTime;
    [Id(11)] public double WorkTime;
    [Id(12)] public double RelayTime;
    [Id(13)] public double OffloadTime;
    [Id(14)] public double HelpTime;
    [Id(15)] public double ResultTime;
    [Id(16)] public double HandoverPower;
    [Id(17)] public double RelayPower;
    [Id(18)] public double OffloadPower;
    [Id(19)] public double ResultPower;
    [Id(20)] public double Frequency1;
    [Id(21)] public double Frequency2;
    [Id(22)] public double HelpFrequency;
    [Id(23)] public double EnergyPrice1;
    [Id(24)] public double EnergyPrice2;
}

[RegisterConverter]
internal sealed class SolutionConverter : IConverter<Solution, SolutionSurrogate>
{
    public Solution ConvertFromSurrogate(in SolutionSurrogate surrogate) => new()
    {
        Wscr = surrogate.Wscr,
        UpperBound = surrogate.UpperBound,
        Rate1 = surrogate.Rate1,
        Rate2 = surrogate.Rate2,
        LocalBits1 = surrogate.LocalBits1,
        HelpedBits = surrogate.HelpedBits,
        RelayedBits = surrogate.RelayedBits,
        LocalBits2 = surrogate.LocalBits2,
        OffloadedBits = surrogate.OffloadedBits,
        HarvestTime = surrogate.HarvestTime,
        HandoverTime = surrogate.HandoverTime,
        WorkTime = surrogate.WorkTime,
        RelayTime = surrogate.RelayTime,
        OffloadTime = surrogate.OffloadTime,
        HelpTime = surrogate.HelpTime,
        ResultTime = surrogate.ResultTime,
        HandoverPower = surrogate.HandoverPower,
        RelayPower = surrogate.RelayPower,
        OffloadPower = surrogate.OffloadPower,
        ResultPower = surrogate.ResultPower,
        Frequency1 = surrogate.Frequency1,
        Frequency2 = surrogate.Frequency2,
        HelpFrequency = surrogate.HelpFrequency,
        EnergyPrice1 = surrogate.EnergyPrice1,
        EnergyPrice2 = surrogate.EnergyPrice2,
    };

    public SolutionSurrogate ConvertToSurrogate(in Solution value) => new()
    {
        Wscr = value.Wscr,
        UpperBound = value.UpperBound,
        Rate1 = value.Rate1,
        Rate2 = value.Rate2,
        LocalBits1 = value.LocalBits1,
        HelpedBits = value.HelpedBits,
        RelayedBits = value.RelayedBits,
        LocalBits2 = value.LocalBits2,
        OffloadedBits = value.OffloadedBits,
        HarvestTime = value.HarvestTime,
        HandoverTime = value.HandoverTime,
        WorkTime = value.WorkTime,
        RelayTime = value.RelayTime,
        OffloadTime = value.OffloadTime,
        HelpTime = value.HelpTime,
        ResultTime = value.ResultTime,
        HandoverPower = value.HandoverPower,
        RelayPower = value.RelayPower,
        OffloadPower = value.OffloadPower,
        ResultPower = value.ResultPower,
        Frequency1 = value.Frequency1,
        Frequency2 = value.Frequency2,
        HelpFrequency = value.HelpFrequency,
        EnergyPrice1 = value.EnergyPrice1,
        EnergyPrice2 = value.EnergyPrice2,
    };
}
