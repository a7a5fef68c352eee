using WpMec.Golden;

namespace WpMec.Contracts.Surrogates;

[GenerateSerializer, Immutable, Alias("wpmec.inner-solution")]
internal struct InnerSolutionSurrogate
{
    [Id(0)] public Solution Allocation;
    [Id(1)] public BoundLine Bound;
    [Id(2)] public bool Converged;
}

[RegisterConverter]
internal sealed class InnerSolutionConverter : IConverter<InnerSolution, InnerSolutionSurrogate>
{
    public InnerSolution ConvertFromSurrogate(in InnerSolutionSurrogate surrogate) =>
        new(surrogate.Allocation, surrogate.Bound, surrogate.Converged);

    public InnerSolutionSurrogate ConvertToSurrogate(in InnerSolution value) => new()
    {
        Allocation = value.Allocation,
        Bound = value.Bound,
        Converged = value.Converged,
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
