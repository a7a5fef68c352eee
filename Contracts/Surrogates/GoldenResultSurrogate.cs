using WpMec.Golden;

namespace WpMec.Contracts.Surrogates;

[GenerateSerializer, Immutable, Alias("wpmec.golden-result")]
internal struct GoldenResultSurrogate
{
    [Id(0)] public Solution Solution;
    [Id(1)] public GoldenStep[] Steps;
    [Id(2)] public Probe AtZero;
    [Id(3)] public WeightTrial[]? Trials;
}

[RegisterConverter]
internal sealed class GoldenResultConverter : IConverter<GoldenResult, GoldenResultSurrogate>
{
    public GoldenResult ConvertFromSurrogate(in GoldenResultSurrogate surrogate) =>
        new(surrogate.Solution, surrogate.Steps, surrogate.AtZero) { Trials = surrogate.Trials ?? [] };

    public GoldenResultSurrogate ConvertToSurrogate(in GoldenResult value) => new()
    {
        Solution = value.Solution,
        Steps = [.. value.Steps],
        AtZero = value.AtZero,
        Trials = [.. value.Trials],
    };
}

[GenerateSerializer, Immutable, Alias("wpmec.golden-step")]
internal struct GoldenStepSurrogate
{
    [Id(0)] public double Lower;
    [Id(1)] public double Upper;
    [Id(2)] public Probe Left;
    [Id(3)] public Probe Right;
}

[RegisterConverter]
internal sealed class GoldenStepConverter : IConverter<GoldenStep, GoldenStepSurrogate>
{
    public GoldenStep ConvertFromSurrogate(in GoldenStepSurrogate surrogate) =>
        new(surrogate.Lower, surrogate.Upper, surrogate.Left, surrogate.Right);

    public GoldenStepSurrogate ConvertToSurrogate(in GoldenStep value) => new()
    {
        Lower = value.Lower,
        Upper = value.Upper,
        Left = value.Left,
        Right = value.Right,
    };
}

[GenerateSerializer, Immutable, Alias("wpmec.probe")]
internal struct ProbeSurrogate
{
    [Id(0)] public double HelpTime;
    [Id(1)] public double Value;
    [Id(2)] public bool Converged;
}

[RegisterConverter]
internal sealed class ProbeConverter : IConverter<Probe, ProbeSurrogate>
{
    public Probe ConvertFromSurrogate(in ProbeSurrogate surrogate) =>
        new(surrogate.HelpTime, surrogate.Value, surrogate.Converged);

    public ProbeSurrogate ConvertToSurrogate(in Probe value) => new()
    {
        HelpTime = value.HelpTime,
        Value = value.Value,
        Converged = value.Converged,
    };
}
