using WpMec.Sweeps;

namespace WpMec.Contracts.Sweeps;

[GenerateSerializer]
[Alias("wpmec.batch-layout")]
internal readonly record struct BatchLayoutSurrogate(
    [property: Id(0)] int BlockPoints,
    [property: Id(1)] int Stripes,
    [property: Id(2)] int StripeRun,
    [property: Id(3)] string? Generation);

[RegisterConverter]
internal sealed class BatchLayoutConverter : IConverter<BatchLayout, BatchLayoutSurrogate>
{
    public BatchLayout ConvertFromSurrogate(in BatchLayoutSurrogate surrogate) =>
        new(surrogate.BlockPoints, surrogate.Stripes, surrogate.StripeRun, surrogate.Generation);

    public BatchLayoutSurrogate ConvertToSurrogate(in BatchLayout value) =>
        new(value.BlockPoints, value.Stripes, value.StripeRun, value.Generation);
}
