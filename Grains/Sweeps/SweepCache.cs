using System.Collections.Concurrent;
using WpMec.Formats.Specs;
using WpMec.Formats.Storage;
using WpMec.Grains.Experiments;
using WpMec.Sweeps;

namespace WpMec.Grains.Sweeps;

/// <summary>The specifications that this silo has read, so that an order need only name one.</summary>
internal sealed class SweepCache(ExperimentServices services)
{
    private readonly ConcurrentDictionary<string, Lazy<Task<SweepSpec>>> specs = new();

    public async Task<SweepSpec> GetAsync(string experimentId, string specFile)
    {
        if (!specs.ContainsKey(specFile) && specs.Count > services.Settings.MaxRunningExperiments)
        {
            specs.Clear();
        }

        try
        {
            return await specs.GetOrAdd(specFile, _ => new(() => Task.Run(ReadAsync))).Value;
        }
        catch
        {
            specs.TryRemove(specFile, out _);
            throw;
        }

        async Task<SweepSpec> ReadAsync() =>
            SweepReader.ReadText(await SpecFile.ReadAsync(services.FolderOf(experimentId), specFile), "the stored specification");
    }
}
