using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using WpMec.Planning;
using WpMec.Planning.Cells;

namespace WpMec.Contracts.Planning;

/// <summary>
/// Carries one of Core's planning types, which know nothing of Orleans: a cell as its bytes, and a summary as JSON.
/// </summary>
[GenerateSerializer, Immutable, Alias("wpmec.plan-value")]
internal struct PlanSurrogate
{
    [Id(0)] public byte[] Bytes;
}

internal abstract class BytesConverter<T> : IConverter<T, PlanSurrogate>
    where T : unmanaged
{
    public T ConvertFromSurrogate(in PlanSurrogate surrogate) => MemoryMarshal.Read<T>(surrogate.Bytes);

    public PlanSurrogate ConvertToSurrogate(in T value) =>
        new() { Bytes = MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)).ToArray() };
}

internal abstract class JsonTextConverter<T> : IConverter<T, PlanSurrogate>
{
    /// <summary>A wall's heights may be infinite.</summary>
    private static readonly JsonSerializerOptions Options =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public T ConvertFromSurrogate(in PlanSurrogate surrogate) => JsonSerializer.Deserialize<T>(surrogate.Bytes, Options)!;

    public PlanSurrogate ConvertToSurrogate(in T value) => new() { Bytes = JsonSerializer.SerializeToUtf8Bytes(value, Options) };
}

[RegisterConverter]
internal sealed class CellLayoutConverter : BytesConverter<CellLayout>;

[RegisterConverter]
internal sealed class CellResultConverter : BytesConverter<CellResult>;

[RegisterConverter]
internal sealed class StoreLevelsConverter : BytesConverter<StoreLevels>;

[RegisterConverter]
internal sealed class ShardSummaryConverter : JsonTextConverter<ShardSummary>;

[RegisterConverter]
internal sealed class PlanOverviewConverter : JsonTextConverter<PlanOverview>;

/// <summary>Stored state holds these too, so their properties' names are part of its format.</summary>
[RegisterConverter]
internal sealed class PlanTotalsConverter : JsonTextConverter<PlanTotals>;

/// <inheritdoc cref="PlanTotalsConverter"/>
[RegisterConverter]
internal sealed class StoreReadingConverter : JsonTextConverter<StoreReading>;
