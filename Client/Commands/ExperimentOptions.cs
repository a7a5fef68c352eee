using System.CommandLine;
using System.Net;
using WpMec.Client.Sessions;
using WpMec.Client.Terminal;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Silo.Clustering;
using WpMec.Silo.Http;

namespace WpMec.Client.Commands;

/// <summary>The flags of the commands that run an experiment from a file.</summary>
internal sealed class ExperimentOptions
{
    private readonly Option<string> output = CommonOptions.Out();
    private readonly Option<string[]> overrides = CommonOptions.Set(
        Overrides.Names, " It also sets seed, samples, hardware and the like. In a sweep, d_20=5,10,15 makes an axis.");
    private readonly Option<Objective?> objective = CommonOptions.Objective();
    private readonly Option<Method?> method = CommonOptions.Method();
    private readonly Option<bool> detach = new("--detach")
    {
        Description = "On a cluster: print the experiment's ID and return.",
    };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Print the size, disk use and estimated time, and write nothing.",
    };
    private readonly Option<bool> dashboard = new("--dashboard")
    {
        Description = "Serve the dashboard, API and metrics on loopback while it runs.",
    };
    private readonly Option<int?> httpPort =
        CommonOptions.Port("--http-port", "The dashboard's port. The default is any free one.");

    public ExperimentOptions(Command command)
    {
        // Neither a dry run nor a detached one has anything to write.
        output.Required = false;
        Array.ForEach<Option>(
            [output, overrides, objective, method, CommonOptions.Cluster(), detach, dryRun, dashboard, httpPort], command.Add);
    }

    public bool IsDryRun(ParseResult parsed) => parsed.GetValue(dryRun);

    public ReadOptions Reading(ParseResult parsed) => new()
    {
        Overrides = parsed.GetValue(overrides) ?? [],
        Objective = parsed.GetValue(objective),
        Method = parsed.GetValue(method),
        Note = Messages.Note,
    };

    public Destination Destination(ParseResult parsed)
    {
        Destination destination = new(parsed.GetValue(output), parsed.ClusterOf(), parsed.GetValue(detach));
        return destination switch
        {
            { Detach: true, Cluster: null } =>
                throw new InputException("--detach needs a cluster: give --cluster, or set WPMEC_CLUSTER."),
            { Detach: false, Directory: null } =>
                throw new InputException("--out is missing: name the directory for the results."),
            _ when !parsed.GetValue(dashboard) && parsed.GetValue(httpPort) is null => destination,
            { Cluster: not null } =>
                throw new InputException("--dashboard is for an embedded run: on a cluster, every silo serves it."),
            _ => destination with
            {
                Dashboard = HttpSettings.At(
                    IPAddress.Loopback, Ports.Free(IPAddress.Loopback, parsed.GetValue(httpPort) ?? 0, httpPort.Name)),
            },
        };
    }
}
