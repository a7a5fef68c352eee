using System.Runtime.InteropServices;
using System.Text;
using WpMec.Client.Terminal;
using WpMec.Formats.Store;
using WpMec.Silo.Clustering;

namespace WpMec.Client.Clustering;

/// <summary>
/// Redis and some silos as child processes. Started again on the same directory, they carry on with its experiments.
/// </summary>
internal static class LocalCluster
{
    /// <summary>How the line starts that says that a silo is up.</summary>
    public const string SiloReadyText = "Silo ready";

    public static async Task RunAsync(
        string directory, (int Silo, int Gateway)[] siloPorts, int redisPort, int httpPort, CancellationToken cancellation)
    {
        Directory.CreateDirectory(directory);
        await using FileStream exclusiveLock = DirectoryLock.Take(directory, directory, "--dir");

        // A closed terminal must not leave Redis behind.
        TaskCompletionSource hungUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
        using PosixSignalRegistration hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            hungUp.TrySetResult();
        });

        string address = $"redis://127.0.0.1:{redisPort}";
        await using ChildProcess redis = StartRedis(directory, redisPort);
        await redis.UntilReadyAsync(cancellation);

        List<ChildProcess> silos = [];
        try
        {
            for (int number = 1; number <= siloPorts.Length; number++)
            {
                silos.Add(StartSilo(directory, address, $"silo-{number}", siloPorts[number - 1], number == 1 ? httpPort : 0));
                Messages.Note(await silos[^1].UntilReadyAsync(cancellation));
            }

            Console.WriteLine($"export WPMEC_CLUSTER={address}");
            Messages.Note($"The cluster is up, with its logs in {directory}. Ctrl+C stops it.");
            Task broken = Task.WhenAny(redis.Exited, Task.WhenAll(silos.Select(silo => silo.Exited)));
            if (await Task.WhenAny(Task.Delay(Timeout.Infinite, cancellation), hungUp.Task, broken) == broken)
            {
                throw new InvalidOperationException($"Redis, or every silo, has ended. See the logs in {directory}.");
            }
        }
        finally
        {
            await Task.WhenAll(silos.Select(silo => silo.DisposeAsync().AsTask()));
        }
    }

    private static ChildProcess StartRedis(string directory, int port)
    {
        string password = Environment.GetEnvironmentVariable(ClusterAddress.PasswordVariable) ?? "";
        string settings =
            $"bind 127.0.0.1\nport {port}\ndir {Quoted(directory)}\nappendonly yes\nsave \"\"\nrequirepass {Quoted(password)}\n";

        // Redis must outlast the silos, which sign off in it.
        string log = Path.Combine(directory, "redis.log");
        return new(Launch.BeyondCtrlC("redis-server", "-"), log, "Ready to accept connections", settings);

        static string Quoted(string text) => $"\"{string.Concat(Encoding.UTF8.GetBytes(text).Select(code => $"\\x{code:x2}"))}\"";
    }

    private static ChildProcess StartSilo(
        string directory, string cluster, string name, (int Silo, int Gateway) ports, int httpPort)
    {
        string[] arguments =
        [
            "silo", "--cluster", cluster, "--results", Path.Combine(directory, "results"), "--name", name,
            "--silo-port", $"{ports.Silo}", "--gateway-port", $"{ports.Gateway}", "--http-port", $"{httpPort}",
        ];
        return new(Launch.Self(arguments), Path.Combine(directory, name + ".log"), SiloReadyText);
    }
}
