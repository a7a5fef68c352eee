using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Clustering.Redis;
using WpMec.Silo.Http;

namespace WpMec.Cluster.Experiments;

public sealed class HealthProbeTests(SiloCluster cluster) : IClassFixture<SiloCluster>
{
    [Fact]
    public async Task A_silo_is_ready_only_if_it_can_write_its_results()
    {
        HealthProbes unwritable = Probes(results: Path.Combine(cluster.ResultsDirectory, "unmounted"));

        Assert.Equal("ready", await Probes().ReadyAsync());
        Assert.Empty(Directory.GetFiles(cluster.ResultsDirectory));
        Assert.Equal("live", await unwritable.LiveAsync());
        await Assert.ThrowsAsync<ProblemException>(unwritable.ReadyAsync);
    }

    [Fact]
    public async Task A_silo_that_Redis_forgot_is_not_live_but_one_that_waits_for_Redis_is()
    {
        HealthProbes emptied = Probes(() => throw new RedisClusteringException("The table version is missing."));
        HealthProbes replaced = Probes(() => new(new TableVersion(1, "1")));

        await Assert.ThrowsAsync<ProblemException>(emptied.LiveAsync);
        await Assert.ThrowsAsync<ProblemException>(replaced.LiveAsync);
        await Assert.ThrowsAsync<ProblemException>(replaced.ReadyAsync);
        Assert.Equal("live", await Probes(() => throw new TimeoutException()).LiveAsync());
    }

    private HealthProbes Probes(Func<MembershipTableData>? read = null, string? results = null)
    {
        IMembershipTable table = cluster.Services.GetRequiredService<IMembershipTable>();
        if (read is not null)
        {
            table = DispatchProxy.Create<IMembershipTable, ScriptedTable>();
            ((ScriptedTable)table).Read = read;
        }

        ISiloStatusOracle silo = cluster.Services.GetRequiredService<ISiloStatusOracle>();
        return new(silo, table, new(results ?? cluster.ResultsDirectory), TimeProvider.System);
    }
}

public class ScriptedTable : DispatchProxy
{
    internal Func<MembershipTableData>? Read { get; set; }

    protected override object Invoke(MethodInfo? targetMethod, object?[]? args) => Task.FromResult(Read!());
}
