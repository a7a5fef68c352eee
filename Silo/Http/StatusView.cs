using System.ComponentModel;
using System.Text.Json.Serialization;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;
using WpMec.Planning;

namespace WpMec.Silo.Http;

/// <summary>An experiment's status as JSON, the same from the API and from <c>wpmec status</c>.</summary>
public record StatusView(
    string Id,
    [property: Description("How its ID starts, such as sweep or plan.")] string Kind,
    string Name,
    [property: Description("running, paused, cancelled, done or failed.")] string State,
    DateTimeOffset SubmittedAt,
    [property: Description("What done, total and rate count in the present phase, such as solves.")] string Unit,
    long Done,
    long Total,
    [property: Description("From 0 to 1.")] double Progress,
    [property: Description("Units a second, over the last few seconds.")] double Rate,
    [property: Description("Null unless it is running at a known rate.")] double? SecondsLeft,
    [property: Description("Why it failed.")] string? Error,
    [property: Description("Whether its kind has a preview.svg.")] bool HasPreview,
    [property: Description("Whether its files can be downloaded now.")] bool HasResults)
{
    [Description("Only for a plan with energy stores, once its cells are being evaluated.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StoreReading? Stores { get; init; }

    public static StatusView Of(ExperimentStatus status)
    {
        ExperimentKind kind = ExperimentLookup.KindOf(status.Id);
        return new(
            status.Id, kind.Name, status.Name, status.State.Name(), status.SubmittedAt,
            status.Unit, status.Done, status.Total, status.Fraction, status.Rate, status.SecondsLeft, status.Error,
            HasPreview: kind.IsIncremental, HasResults: kind.IsIncremental || status.State == ExperimentState.Done)
        {
            Stores = status.Stores,
        };
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true)]
[JsonSerializable(typeof(StatusView[]))]
public sealed partial class StatusJson : JsonSerializerContext;
