using System.Globalization;
using StackExchange.Redis;
using WpMec.Client.Sessions;

namespace WpMec.Benchmarks.Clusters;

/// <summary>What a cluster holds, in bytes.</summary>
/// <param name="Heaps">Each silo's live objects, after a full collection.</param>
/// <param name="Redis">Its keys and values.</param>
internal sealed record Footprint(double[] Heaps, double Redis, int RedisKeys, double Results)
{
    public static async Task<Footprint> OfAsync(SupervisedCluster cluster)
    {
        await using (Session session = await Session.OpenAsync(cluster.Address, directory: null, default))
        {
            IManagementGrain management = session.Grains.GetGrain<IManagementGrain>(0);
            await management.ForceGarbageCollection([.. (await management.GetHosts(onlyActive: true)).Keys]);
        }

        double[] heaps = await Task.WhenAll(cluster.Silos.Select(silo => LiveHeapAsync(cluster, silo)));
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(cluster.Address.ToOptions());
        RedisKey[] keys = [.. redis.GetServers()[0].Keys()];
        double stored = keys.Sum(key => (long)redis.GetDatabase().Execute("MEMORY", "USAGE", key, "SAMPLES", 0));
        return new(heaps, stored, keys.Length, cluster.Directory.Find("results", "*").Sum(file => new FileInfo(file).Length));
    }

    private static async Task<double> LiveHeapAsync(SupervisedCluster cluster, SupervisedSilo silo)
    {
        string[] metrics = (await cluster.Http.GetStringAsync(new Uri(silo.Url, "metrics"))).Split('\n');
        return Total("dotnet_gc_last_collection_heap_size") - Total("dotnet_gc_last_collection_heap_fragmentation_size");

        double Total(string name) => metrics
            .Where(line => line.StartsWith(name, StringComparison.Ordinal))
            .Select(line => double.Parse(line[(line.LastIndexOf('}') + 1)..].Trim().Split(' ')[0], CultureInfo.InvariantCulture))
            .Aggregate((sum, generation) => sum + generation);
    }
}
