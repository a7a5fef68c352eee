using System.Runtime.CompilerServices;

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
    [Id(25)] public double ObjectiveValue;
    [Id(26)] public double Objective;
}

/// <summary>Both are the same doubles in the same order.</summary>
[RegisterConverter]
internal sealed class SolutionConverter : IConverter<Solution, SolutionSurrogate>
{
    public Solution ConvertFromSurrogate(in SolutionSurrogate surrogate) =>
        Unsafe.BitCast<SolutionSurrogate, Solution>(surrogate);

    public SolutionSurrogate ConvertToSurrogate(in Solution value) => Unsafe.BitCast<Solution, SolutionSurrogate>(value);
}
