using System.CommandLine;
using System.Net;
using WpMec.Client.Clustering;
using WpMec.Silo.Clustering;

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
        Command command = new("cluster", Description) { silos, directory, redisPort, httpPort };
        command.SetAction(async (parsed, cancellation) =>
        {
            await LocalCluster.RunAsync(
                Path.GetFullPath(parsed.GetRequiredValue(directory)),
                parsed.GetValue(silos) ?? 2,
                Ports.Free(IPAddress.Loopback, parsed.GetValue(redisPort) ?? 6379, redisPort.Name),
                Ports.Free(IPAddress.Loopback, parsed.GetValue(httpPort) ?? 8080, httpPort.Name),
                cancellation);
            return CommandRunner.Done;
        });
        return command;
    }
}
