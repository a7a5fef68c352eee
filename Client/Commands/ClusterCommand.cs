using System.CommandLine;
using WpMec.Client.Clustering;

namespace WpMec.Client.Commands;

internal static class ClusterCommand
{
    private const string Description = """
        Start Redis and several silos on this machine's loopback, until Ctrl+C. It needs redis-server on the PATH.

        Examples:
          wpmec cluster --silos 3 --dir cluster
        """;

    public static Command Create()
    {
        Option<int?> silos = CommonOptions.Whole("--silos", 1, 64, "How many. The default is 2.");
        Option<string> directory = new("--dir")
        {
            Description = "For Redis's data, the results and the logs.",
            HelpName = "DIR",
            Required = true,
        };
        Option<int?> redisPort = CommonOptions.Port("--redis-port", "The default is 6379; 0 takes any free port.");
        Option<int?> httpPort = CommonOptions.Port("--http-port", "The first silo's dashboard. The default is 8080.");
        const string Counted = "The first silo's; the others count up from it. The default is any free ports.";
        Option<int?> siloPort = CommonOptions.Port("--silo-port", Counted);
        Option<int?> gatewayPort = CommonOptions.Port("--gateway-port", Counted);
        Command command = new("cluster", Description) { silos, directory, redisPort, httpPort, siloPort, gatewayPort };
        command.SetAction(async (parsed, cancellation) =>
        {
            int count = parsed.GetValue(silos) ?? 2;
            PortClaims claims = new();
            int[] siloPorts = claims.Take(siloPort.Name, parsed.GetValue(siloPort) ?? 0, count);
            int[] gatewayPorts = claims.Take(gatewayPort.Name, parsed.GetValue(gatewayPort) ?? 0, count);
            await LocalCluster.RunAsync(
                Path.GetFullPath(parsed.GetRequiredValue(directory)),
                [.. siloPorts.Zip(gatewayPorts)],
                claims.Take(redisPort.Name, parsed.GetValue(redisPort) ?? 6379, count: 1)[0],
                claims.Take(httpPort.Name, parsed.GetValue(httpPort) ?? 8080, count: 1)[0],
                cancellation);
            return CommandRunner.Done;
        });
        return command;
    }
}
