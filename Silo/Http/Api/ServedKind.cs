using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;

namespace WpMec.Silo.Http.Api;

/// <summary>An experiment's results as they stand.</summary>
/// <param name="Version">Equal versions have equal files.</param>
/// <param name="WriteAsync">Fills a directory, and returns the version that it wrote: the experiment may have moved on.</param>
internal sealed record ResultSource(string Version, Func<string, CancellationToken, Task<string>> WriteAsync);

/// <summary>What the web server offers of a kind of experiment: a service keyed by its <see cref="ExperimentKind"/>.</summary>
internal abstract class ServedKind
{
    public static ServedKind Of(ExperimentStatus status, IServiceProvider services) =>
        services.GetRequiredKeyedService<ServedKind>(ExperimentLookup.KindOf(status.Id));

    /// <summary>Reaches the results through the exporter that the command uses, so the bytes are the same.</summary>
    /// <exception cref="RefusedException">There are no results yet.</exception>
    public abstract Task<ResultSource> ResultsAsync(ExperimentStatus status, CancellationToken cancellation);

    /// <summary>Overridden by the kinds that are <see cref="ExperimentKind.IsIncremental"/>.</summary>
    /// <returns>Nothing until there is something to plot.</returns>
    public virtual Task<PreviewPlot?> PreviewAsync(ExperimentStatus status, CancellationToken cancellation) =>
        throw new ProblemException(
            StatusCodes.Status404NotFound,
            $"A {ExperimentLookup.KindOf(status.Id).Name} has no preview: its figures are in report.html.");
}
