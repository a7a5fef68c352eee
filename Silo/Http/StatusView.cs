using System.Text.Json.Serialization;
using WpMec.Contracts.Experiments;

namespace WpMec.Silo.Http;

/// <summary>An experiment's status as JSON, the same from the API and from <c>wpmec status</c>.</summary>
/// <param name="Rate">In units a second.</param>
internal sealed record StatusView(
    string Id, string Kind, string Name, string State, DateTimeOffset SubmittedAt,
    string Unit, long Done, long Total, double Progress, double Rate, double? SecondsLeft, string? Error)
{
    public static StatusView Of(ExperimentStatus status) => new(
        status.Id, ExperimentIds.KindOf(status.Id)!, status.Name, status.State.Name(), status.SubmittedAt,
        status.Unit, status.Done, status.Total, status.Fraction, status.Rate, status.SecondsLeft, status.Error);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true)]
[JsonSerializable(typeof(StatusView[]))]
internal sealed partial class StatusJson : JsonSerializerContext;
