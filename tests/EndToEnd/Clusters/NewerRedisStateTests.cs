using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using StackExchange.Redis;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;
using WpMec.Grains.Sweeps;

namespace WpMec.EndToEnd.Clusters;

public sealed class NewerRedisStateTests
{
    [SkippableFact]
    public async Task A_newer_record_is_refused_and_left_as_it_is()
    {
        using RealCluster cluster = await RealCluster.StartAsync(silos: 1);
        Outcome submitted = await cluster.RunAsync("run", cluster.Directory.Write("sweep.yaml", "name: small"), "--detach");
        (string id, string newer) = (submitted.Succeeded().Output.Trim(), ExperimentKind.Sweep.NewId());

        // A copy under another ID, whose grain no silo has yet activated.
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(new Uri(cluster.Address).Authority);
        await using ServiceProvider services = new ServiceCollection().AddSerializer().BuildServiceProvider();
        (IDatabase store, Serializer serializer) = (redis.GetDatabase(), services.GetRequiredService<Serializer>());
        string key = Assert.Single(redis.GetServers()[0].Keys(pattern: $"*/state/*{id}*")).ToString();
        var record = serializer.Deserialize<ExperimentRecord<SweepProgress>>((byte[])(await store.HashGetAsync(key, "data"))!)!;
        record.FormatVersion++;
        byte[] stored = serializer.SerializeToArray(record);
        await store.HashSetAsync(key.Replace(id, newer), [new("etag", "later"), new("data", stored)]);

        Outcome refused = await cluster.RunAsync("cancel", newer);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains($"Experiment {newer}: it was written by a newer wpmec", refused.Errors);
        Assert.Equal(stored, (byte[]?)await store.HashGetAsync(key.Replace(id, newer), "data"));
    }
}
