using System.CommandLine;
using System.Net;
using Microsoft.Extensions.Hosting;
using WpMec.Client.Clustering;
using WpMec.Client.Terminal;
using WpMec.Formats.Input;
using WpMec.Grains.Experiments;
using WpMec.Silo.Clustering;
using WpMec.Silo.Hosting;
using WpMec.Silo.Http;

namespace WpMec.Client.Commands;

internal static class SiloCommand
{
    private const string Description = """
        Run one node of a cluster, until Ctrl+C or SIGTERM.
        Secrets come from the environment: WPMEC_HTTP_TOKEN, WPMEC_REDIS_PASSWORD,
        and WPMEC_TLS_CERT, WPMEC_TLS_KEY and WPMEC_TLS_CA for mutual TLS.

        Examples:
          wpmec silo --cluster redis://localhost:6379 --results /srv/wpmec
          wpmec silo --cluster redis://db:6379 --results /mnt/shared --address 192.0.2.7
        """;

    public static Command Create()
    {
        Command command = new("silo", Description)
        {
            CommonOptions.Cluster(),
            new Option<string>("--results")
            {
                Description = "The directory that all silos share.",
                HelpName = "DIR",
                Required = true,
            },
            CommonOptions.Port("--silo-port", "For other silos. The default is 11111; 0 takes any free port."),
            CommonOptions.Port("--gateway-port", "For clients. The default is 30000."),
            CommonOptions.Port("--http-port", "For the dashboard, API and metrics. The default is 8080."),
            new Option<string?>("--address")
            {
                Description = "Where silos and clients reach this one. The default is loopback.",
                HelpName = "IP",
            },
            new Option<string?>("--http-address")
            {
                Description = "Where HTTP listens. Beyond loopback it needs a token.",
                HelpName = "IP",
            },
            new Option<string?>("--name") { Description = "The silo's name in the dashboard and in telemetry." },
            CommonOptions.Whole("--max-experiments", 1, 10_000, "The most experiments that may run at once. The default is 100."),
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        ClusterSiloSettings silo = ReadSettings(parsed);
        IPAddress httpAddress = AddressOf(parsed, "--http-address");

        // The token is checked first: trying a port listens on it for a moment.
        HttpSettings http =
            HttpSettings.At(httpAddress, port: 0) with { Port = PortOf(parsed, "--http-port", httpAddress, 8080) };
        if (!IPAddress.IsLoopback(silo.Address) && silo.Tls is null)
        {
            Messages.Warning(
                $"Anyone who can reach {silo.Address} can use this cluster. WPMEC_TLS_CERT, _KEY and _CA turn on mutual TLS.");
        }

        Directory.CreateDirectory(silo.Grains.ResultsDirectory);
        await silo.Cluster.CheckAsync(patience: TimeSpan.FromSeconds(20), cancellation);
        IHost host = await Hosts.StartAsync(
            builder =>
            {
                builder.AddConsoleLogs();
                builder.AddClusterSilo(silo);
            },
            http,
            cancellation);
        IPEndPoint endpoint = new(silo.Address, silo.SiloPort);
        Messages.Note($"{LocalCluster.SiloReadyText} on {endpoint}, gateway port {silo.GatewayPort}. Dashboard: {http.Url}");

        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Hosts.StopAsync(host, TimeSpan.FromSeconds(20));
        return CommandRunner.Done;
    }

    private static ClusterSiloSettings ReadSettings(ParseResult parsed)
    {
        IPAddress address = AddressOf(parsed, "--address");
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
        {
            throw new InputException(
                $"--address: others cannot reach a silo at {address}. Give one of this machine's own addresses.");
        }

        GrainSettings grains = new(Path.GetFullPath(parsed.GetRequiredValue<string>("--results")));
        int maxExperiments = parsed.GetValue<int?>("--max-experiments") ?? grains.MaxRunningExperiments;
        grains = grains with { MaxRunningExperiments = maxExperiments };
        int siloPort = PortOf(parsed, "--silo-port", address, 11111);
        int gatewayPort = PortOf(parsed, "--gateway-port", address, 30000);
        return siloPort == gatewayPort
            ? throw new InputException("--silo-port and --gateway-port must differ.")
            : new(parsed.RequiredCluster(), grains, address, siloPort, gatewayPort)
            {
                Name = parsed.GetValue<string?>("--name"),
                Tls = MutualTls.FromEnvironment(),
            };
    }

    private static int PortOf(ParseResult parsed, string flag, IPAddress address, int standard) =>
        Ports.Free(address, parsed.GetValue<int?>(flag) ?? standard, flag);

    private static IPAddress AddressOf(ParseResult parsed, string flag) => parsed.GetValue<string?>(flag) switch
    {
        null or "localhost" => IPAddress.Loopback,
        var text => IPAddress.TryParse(text, out IPAddress? address)
            ? address
            : throw new InputException($"{flag}: '{text}' is not an IP address."),
    };
}
