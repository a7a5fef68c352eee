using Microsoft.AspNetCore.Http;
using Orleans.Clustering.Redis;
using WpMec.Grains.Experiments;

namespace WpMec.Silo.Http;

/// <summary>Whether a silo needs a restart, and whether it can take work.</summary>
internal sealed class HealthProbes(ISiloStatusOracle silo, IMembershipTable table, GrainSettings settings, TimeProvider clock)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public async Task<string> LiveAsync() => silo.CurrentStatus == SiloStatus.Active && await IsForgottenAsync()
        ? throw Unavailable("Redis no longer lists this silo, and may have lost its data. Restart the silo.")
        : "live";

    public async Task<string> ReadyAsync()
    {
        if (silo.CurrentStatus != SiloStatus.Active)
        {
            throw Unavailable("This silo is not active.");
        }

        await LiveAsync();
        return CanWrite(settings.ResultsDirectory) ? "ready" : throw Unavailable("This silo cannot write its results directory.");
    }

    private static ProblemException Unavailable(string why) => new(StatusCodes.Status503ServiceUnavailable, why);

    private static bool CanWrite(string directory)
    {
        try
        {
            string path = Path.Combine(directory, $".ready-{Guid.NewGuid():N}");
            using FileStream probe = File.Create(path, bufferSize: 1, FileOptions.DeleteOnClose);
            probe.WriteByte(0);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Orleans cannot join a cluster twice, so a silo whose row is gone serves nobody until it is restarted.</summary>
    private async Task<bool> IsForgottenAsync()
    {
        try
        {
            using CancellationTokenSource impatient = new(Patience, clock);
            MembershipTableData rows = await table.ReadRowAsync(silo.SiloAddress, impatient.Token).WaitAsync(impatient.Token);
            return rows.Members.Count == 0;
        }
        catch (RedisClusteringException error) when (error.Message.Contains("version is missing", StringComparison.Ordinal))
        {
            return true;
        }
        catch (Exception error) when (Failures.IsTransient(error))
        {
            // A restart does not mend a Redis that is down.
            return false;
        }
    }
}
