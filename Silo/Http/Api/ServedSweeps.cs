using WpMec.Contracts.Experiments;
using WpMec.Formats.Output.Results;
using WpMec.Formats.Store;
using WpMec.Formats.Store.Sweeps;
using WpMec.Grains.Experiments;
using WpMec.Grains.Sweeps;

namespace WpMec.Silo.Http.Api;

internal sealed class ServedSweeps(ExperimentServices services, SweepExtents extents, SweepPreviews previews) : ServedKind
{
    public override Task<PreviewPlot?> PreviewAsync(ExperimentStatus status, CancellationToken cancellation) =>
        previews.RenderAsync(status, cancellation);

    public override async Task<ResultSource> ResultsAsync(ExperimentStatus status, CancellationToken cancellation)
    {
        SweepExtent extent = await extents.OfAsync(status, cancellation);
        return new(VersionOf(extent.FinishedRows), async (directory, stop) =>
        {
            ResultFolder blocks = services.FolderOf(status.Id);
            StoredSweep sweep = await SweepAccess.OpenAsync(services.Grains, status, blocks, follow: false, stop);
            return VersionOf((await SweepExporter.ExportAsync(sweep, directory, observe: null, stop)).Rows);
        });

        string VersionOf(long rows) => $"{status.SpecFile}-rows-{rows}";
    }
}
