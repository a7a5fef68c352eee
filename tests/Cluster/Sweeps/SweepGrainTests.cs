using Orleans.Serialization;
using WpMec.Contracts.Experiments;
using WpMec.Contracts.Sweeps;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Output.Results;
using WpMec.Formats.Store.Sweeps;
using WpMec.Grains.Experiments;
using WpMec.Grains.Sweeps;
using WpMec.Support;

namespace WpMec.Cluster.Sweeps;

public sealed class SweepGrainTests(SiloCluster cluster) : IClassFixture<SiloCluster>
{
    private const string Study = "sweep: {d_20: {from: 5, to: 20, step: 1}}\nschemes: [joint, relay, compute]";
    private const string Endless = "fading: {model: rayleigh, samples: 1e11}";

    [Theory]
    [InlineData("direct", 1e-7)]
    [InlineData("golden", 2e-4)]
    public async Task A_sweep_gives_the_reference_values(string method, double tolerance)
    {
        CsvTable result = new(await ExportAsync(await SubmitAsync($"{Study}\nmethod: {method}", batchSize: 6)));

        IEnumerable<double> expected = ReferenceCell.Paper.Where(cell => cell.Id.StartsWith("server-", StringComparison.Ordinal))
            .SelectMany(cell => cell.Expected[..3]);
        Assert.Equal(48, result.Count);
        Assert.All(result.Numbers("wscr").Zip(expected), pair => Assert.Equal(1, pair.First / pair.Second, tolerance));
    }

    [Fact]
    public async Task Every_silo_takes_a_share_and_nothing_is_solved_twice()
    {
        long[] before = cluster.SolvesBySilo;
        await SiloCluster.UntilStoppedAsync(await SubmitAsync("fading: {model: rayleigh, samples: 1e6}"));
        long[] shares = [.. cluster.SolvesBySilo.Zip(before, (now, earlier) => now - earlier)];

        Assert.Equal(1_000_000, shares.Sum());
        Assert.All(shares, share => Assert.True(share > 0));
    }

    [Fact]
    public async Task A_batch_whose_call_fails_is_sent_again()
    {
        string expected = await ExportAsync(await SubmitAsync(Study, batchSize: 6));
        int calls = 0;
        cluster.Intercept = call =>
            call.Grain is IBatchWorkerGrain && Interlocked.Increment(ref calls) % 3 == 0 ? new TimeoutException() : null;

        string disturbed = await ExportAsync(await SubmitAsync(Study, batchSize: 6));

        cluster.Intercept = null;
        Assert.Equal(expected, disturbed);
        Assert.Equal(11, calls);
    }

    [Fact]
    public async Task A_lasting_failure_stops_the_sweep_until_it_is_resumed()
    {
        cluster.Intercept = call => call.Grain is IBatchWorkerGrain ? new WorkFailedException("No space left on device") : null;
        ISweepGrain sweep = await SubmitAsync(Study);
        ExperimentStatus failed = await SiloCluster.UntilStoppedAsync(sweep);
        cluster.Intercept = null;
        await sweep.Resume();

        Assert.Equal((ExperimentState.Failed, "No space left on device"), (failed.State, failed.Error));
        Assert.Equal(ExperimentState.Done, (await SiloCluster.UntilStoppedAsync(sweep)).State);
    }

    [Fact]
    public async Task A_message_that_cannot_be_decoded_fails_the_sweep()
    {
        cluster.Intercept = call => call.Grain is IBatchWorkerGrain ? new CodecNotFoundException("No codec for Batch.") : null;
        ExperimentStatus failed = await SiloCluster.UntilStoppedAsync(await SubmitAsync(Study));
        cluster.Intercept = null;

        Assert.Equal(ExperimentState.Failed, failed.State);
        Assert.EndsWith("all silos run one release. No codec for Batch.", failed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Only_damaged_and_missing_blocks_are_computed_again()
    {
        ISweepGrain sweep = await SubmitAsync(Study, batchSize: 6);
        string expected = await ExportAsync(sweep);
        await SiloCluster.UntilStoppedAsync(sweep);
        string folder = Path.Combine(cluster.ResultsDirectory, sweep.GetPrimaryKeyString());
        string[] blocks = [.. Directory.GetFiles(folder, "*.block", SearchOption.AllDirectories).Order()];
        File.Delete(blocks[1]);
        File.Copy(blocks[0], blocks[3], overwrite: true);
        File.WriteAllBytes(blocks[6], File.ReadAllBytes(blocks[6])[..^1]);
        long before = cluster.SolvesBySilo.Sum();

        Assert.Equal(expected, await ExportAsync(sweep, follow: false));
        Assert.Equal(3 * 6, cluster.SolvesBySilo.Sum() - before);
    }

    [Fact]
    public async Task A_sweep_pauses_resumes_and_once_cancelled_stays_so()
    {
        ISweepGrain sweep = await SubmitAsync(Endless, batchSize: 2000);
        await SiloCluster.UntilAsync(sweep, status => status.Done > 0);
        await sweep.Pause();
        ExperimentStatus paused = (await sweep.GetStatus())!;
        await sweep.Resume();
        ExperimentStatus resumed = await SiloCluster.UntilAsync(sweep, status => status.Done > paused.Done);
        await sweep.Cancel();

        Assert.Equal((ExperimentState.Paused, ExperimentState.Running), (paused.State, resumed.State));
        RefusedException refusal = await Assert.ThrowsAsync<RefusedException>(sweep.Resume);
        Assert.Contains("is cancelled", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(
            ExperimentState.Cancelled, (await cluster.Grains.ListAsync(default)).First(status => status.Id == paused.Id).State);
    }

    [Fact]
    public async Task A_sweep_does_not_go_back_to_fewer_samples()
    {
        ISweepGrain sweep = await SubmitAsync("fading: {model: rayleigh, samples: 200}");

        await Assert.ThrowsAsync<RefusedException>(() => sweep.Submit("fading: {model: rayleigh, samples: 100}"));
        Assert.Equal(200, (await SiloCluster.UntilStoppedAsync(sweep)).Done);
    }

    [Fact]
    public async Task A_sweep_grows_on_a_cluster_and_then_keeps_one_set_of_blocks()
    {
        const string Wider = "sweep: {d_20: {from: 5, to: 20, step: 0.5}}\nschemes: all";
        string expected = await ExportAsync(await SubmitAsync(Wider));
        ISweepGrain sweep = await SubmitAsync(Study, batchSize: 6);
        await SiloCluster.UntilStoppedAsync(sweep);
        long before = cluster.SolvesBySilo.Sum();

        await Assert.ThrowsAsync<RefusedException>(() => sweep.Submit(Study + "\nparameters: {p0: 5}"));
        await sweep.Submit(SweepWriter.ToJson(SweepReader.ReadText(Wider, "sweep.yaml")));

        Assert.Equal(expected, await ExportAsync(sweep));
        Assert.Equal((31 * 5) - (16 * 3), cluster.SolvesBySilo.Sum() - before);
        Assert.Single(Directory.GetDirectories(Path.Combine(cluster.ResultsDirectory, sweep.GetPrimaryKeyString())));
    }

    [Fact]
    public async Task Submissions_beyond_the_limit_are_refused_until_one_ends()
    {
        ISweepGrain[] running =
            await Task.WhenAll(Enumerable.Range(0, SiloCluster.MaxRunningExperiments).Select(_ => SubmitAsync(Endless, 2000)));

        await Assert.ThrowsAsync<RefusedException>(() => SubmitAsync(Study));
        await Task.WhenAll(running.Select(sweep => sweep.Cancel()));
        Assert.Equal(ExperimentState.Done, (await SiloCluster.UntilStoppedAsync(await SubmitAsync(Study))).State);
    }

    [Theory]
    [InlineData("..", "secret")]
    [InlineData("sweep-0123456789", "../../secret")]
    [InlineData("sweep-0123456789", "/secret")]
    public Task A_client_cannot_name_a_file_outside_an_experiments_folder(string id, string name) =>
        Assert.ThrowsAsync<ArgumentException>(() => cluster.Grains.GetGrain<IResultFileGrain>(0).Read(id, name, 0));

    private async Task<ISweepGrain> SubmitAsync(string yaml, int? batchSize = null)
    {
        ISweepGrain sweep = cluster.Grains.GetGrain<ISweepGrain>(ExperimentKind.Sweep.NewId());
        await sweep.Submit(SweepWriter.ToJson(SweepReader.ReadText(yaml, "sweep.yaml")), batchSize);
        return sweep;
    }

    private async Task<string> ExportAsync(ISweepGrain sweep, bool follow = true)
    {
        using TempDirectory directory = new();
        ExperimentStatus status = (await sweep.GetStatus())!;
        StoredSweep stored = await SweepAccess.OpenAsync(
            cluster.Grains, status, new RemoteResultFiles(cluster.Grains, status.Id), follow, default);
        await SweepExporter.ExportAsync(stored, directory.Root, observe: null, default);
        await SiloCluster.UntilStoppedAsync(sweep);
        return await File.ReadAllTextAsync(directory["results.csv"]);
    }
}
