using Microsoft.Extensions.Logging;
using WpMec.Contracts.Experiments;

namespace WpMec.Grains.Experiments;

internal static partial class ExperimentLog
{
    [LoggerMessage(LogLevel.Information, "Experiment {ExperimentId} is now {State}")]
    public static partial void StateChanged(this ILogger logger, string experimentId, ExperimentState state);

    [LoggerMessage(LogLevel.Information, "Experiment {ExperimentId} is driven from this silo")]
    public static partial void Driving(this ILogger logger, string experimentId);

    [LoggerMessage(LogLevel.Warning, "Experiment {ExperimentId} was held up and will try again: {Cause}")]
    public static partial void HeldUp(this ILogger logger, string experimentId, string cause);

    [LoggerMessage(LogLevel.Error, "Experiment {ExperimentId} failed")]
    public static partial void Failed(this ILogger logger, string experimentId, Exception error);

    [LoggerMessage(
        LogLevel.Warning, "Batch {Batch} of experiment {ExperimentId} will be sent again after it failed on {Silo}: {Cause}")]
    public static partial void BatchRetried(this ILogger logger, long batch, string experimentId, SiloAddress silo, string cause);

    [LoggerMessage(
        LogLevel.Warning, "Batch {Batch} of experiment {ExperimentId} is missing or damaged and will be computed again")]
    public static partial void BatchDamaged(this ILogger logger, long batch, string experimentId);
}
