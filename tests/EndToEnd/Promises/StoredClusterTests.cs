using System.IO.Compression;
using StackExchange.Redis;
using WpMec.EndToEnd.Clusters;
using WpMec.Silo.Clustering;

namespace WpMec.EndToEnd.Promises;

/// <summary>
/// The archive holds Redis's data and the results directory of a cluster whose silo was killed. It had finished a sweep
/// and a plan with three edits, and was at work on a fading sweep and another plan. <c>expected</c> has their tables by ID.
/// </summary>
public sealed class StoredClusterTests
{
    [SkippableTheory]
    [InlineData("v1-cluster.zip")]
    public async Task A_stored_cluster_keeps_what_it_finished_and_finishes_the_rest(string name)
    {
        using RealCluster cluster = await RealCluster.StartAsync(silos: 0);
        cluster.KillRedis();
        await ZipFile.ExtractToDirectoryAsync(
            Path.Combine(StoredResults.Archives, name), cluster.Directory.Root, overwriteFiles: true);
        Dictionary<string, DateTime> work = StoredResults.WorkIn(cluster.Directory["results"]);
        await cluster.StartRedisAsync();
        await ForgetSilosAsync(cluster);
        await cluster.AddSilosAsync(1);

        string listed = (await cluster.RunAsync("list")).Succeeded().Output;
        string[] experiments = [.. Directory.GetDirectories(cluster.Directory["expected"]).SelectMany(Directory.GetDirectories)];
        Assert.Equal(4, experiments.Length);
        foreach (string expected in experiments)
        {
            string id = Path.GetFileName(expected);
            bool wasFinished = Path.GetFileName(Path.GetDirectoryName(expected)) == "finished";
            Assert.Contains(id, listed);
            if (!wasFinished)
            {
                (await cluster.RunAsync("watch", id)).Succeeded();
            }

            (await cluster.RunAsync("export", id, "--out", cluster.Directory[id])).Succeeded();
            if (wasFinished)
            {
                StoredResults.AssertSame(expected, cluster.Directory[id]);
            }
            else
            {
                StoredResults.AssertAgree(expected, cluster.Directory[id]);
            }
        }

        StoredResults.AssertUntouched(work);
    }

    /// <summary>A new silo would probe the dead one's port, which on this machine may be anybody's.</summary>
    private static async Task ForgetSilosAsync(RealCluster cluster)
    {
        await using ConnectionMultiplexer redis =
            await ConnectionMultiplexer.ConnectAsync(ClusterAddress.Parse(cluster.Address).ToOptions());
        Assert.True(await redis.GetDatabase().KeyDeleteAsync("wpmec/members/wpmec"));
    }
}
