using Microsoft.Extensions.Logging;
using WpMec.Formats.Store;
using WpMec.Grains.Telemetry;

namespace WpMec.Grains.Experiments;

/// <summary>The silo's services that every kind of experiment uses.</summary>
public sealed record ExperimentServices(
    GrainSettings Settings,
    IGrainFactory Grains,
    IClusterMembershipService Membership,
    Instruments Instruments,
    TimeProvider Clock,
    ILogger<ExperimentServices> Logger)
{
    public SiloCaches Caches { get; } = new();

    public ResultFolder FolderOf(string experimentId) => new(Settings.ResultsDirectory, experimentId);
}
