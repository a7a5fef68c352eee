using WpMec.Golden;

namespace WpMec.Contracts.Surrogates;

[GenerateSerializer, Immutable, Alias("wpmec.inner-solution")]
internal struct InnerSolutionSurrogate
{
    [Id(0)] public Solution Allocation;
    [Id(1)] public BoundLine Bound;
    [Id(2)] public bool Converged;
    [Id(3)] public WarmStart? End;
}

[RegisterConverter]
internal sealed class InnerSolutionConverter : IConverter<InnerSolution, InnerSolutionSurrogate>
{
    public InnerSolution ConvertFromSurrogate(in InnerSolutionSurrogate surrogate) =>
        new(surrogate.Allocation, surrogate.Bound, surrogate.Converged, surrogate.End);

    public InnerSolutionSurrogate ConvertToSurrogate(in InnerSolution value) => new()
    {
        Allocation = value.Allocation,
        Bound = value.Bound,
        Converged = value.Converged,
        End = value.End,
    };
}

[GenerateSerializer, Immutable, Alias("wpmec.bound-line")]
internal struct BoundLineSurrogate
{
    [Id(0)] public double AtZero;
    [Id(1)] public double AtOne;
    [Id(2)] public double EnergyPrice1;
    [Id(3)] public double EnergyPrice2;
}

[RegisterConverter]
internal sealed class BoundLineConverter : IConverter<BoundLine, BoundLineSurrogate>
{
    public BoundLine ConvertFromSurrogate(in BoundLineSurrogate surrogate) =>
        new(surrogate.AtZero, surrogate.AtOne, surrogate.EnergyPrice1, surrogate.EnergyPrice2);

    public BoundLineSurrogate ConvertToSurrogate(in BoundLine value) => new()
    {
        AtZero = value.AtZero,
        AtOne = value.AtOne,
        EnergyPrice1 = value.EnergyPrice1,
        EnergyPrice2 = value.EnergyPrice2,
    };
}

[GenerateSerializer, Immutable, Alias("wpmec.warm-start")]
internal struct WarmStartSurrogate
{
    [Id(0)] public double[] Point;
    [Id(1)] public double[] Multipliers;
}

[RegisterConverter]
internal sealed class WarmStartConverter : IConverter<WarmStart, WarmStartSurrogate>
{
    public WarmStart ConvertFromSurrogate(in WarmStartSurrogate surrogate) => new(surrogate.Point, surrogate.Multipliers);

    public WarmStartSurrogate ConvertToSurrogate(in WarmStart value) => new()
    {
        Point = value.Point,
        Multipliers = value.Multipliers,
    };
}
