using WpMec.Golden;

namespace WpMec.Contracts.Surrogates;

[GenerateSerializer, Immutable, Alias("wpmec.weight-trial")]
internal struct WeightTrialSurrogate
{
    [Id(0)] public double Weight1;
    [Id(1)] public double Weight2;
    [Id(2)] public double Rate1;
    [Id(3)] public double Rate2;
    [Id(4)] public double HelpTime;
    [Id(5)] public int InnerSolves;
    [Id(6)] public bool Converged;
}

[RegisterConverter]
internal sealed class WeightTrialConverter : IConverter<WeightTrial, WeightTrialSurrogate>
{
    public WeightTrial ConvertFromSurrogate(in WeightTrialSurrogate surrogate) => new(
        surrogate.Weight1, surrogate.Weight2, surrogate.Rate1, surrogate.Rate2,
        surrogate.HelpTime, surrogate.InnerSolves, surrogate.Converged);

    public WeightTrialSurrogate ConvertToSurrogate(in WeightTrial value) => new()
    {
        Weight1 = value.Weight1,
        Weight2 = value.Weight2,
        Rate1 = value.Rate1,
        Rate2 = value.Rate2,
        HelpTime = value.HelpTime,
        InnerSolves = value.InnerSolves,
        Converged = value.Converged,
    };
}
