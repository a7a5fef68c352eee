using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Sweeps;

namespace WpMec.Grains.Sweeps;

/// <summary>The specifications that this silo has read, so that an order need only name one.</summary>
public sealed class SweepCache(ExperimentServices services)
{
    private readonly RecentValues<(string ExperimentId, string SpecFile), SweepSpec> specs =
        new(services, key => key.ExperimentId);

    public Task<SweepSpec> GetAsync(string experimentId, string specFile) => specs.GetAsync((experimentId, specFile), async () =>
        SweepReader.ReadText(await SpecFile.ReadAsync(services.FolderOf(experimentId), specFile), "the stored specification"));
}
