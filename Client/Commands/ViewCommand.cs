using System.CommandLine;
using System.Net;
using WpMec.Client.Planning;
using WpMec.Client.Sessions;
using WpMec.Client.Terminal;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Silo.Clustering;
using WpMec.Silo.Http;

namespace WpMec.Client.Commands;

internal static class ViewCommand
{
    private const string Description = """
        Serve the dashboard for a finished plan or sweep, on loopback until Ctrl+C. Edits on a plan's map reach its files.

        Examples:
          wpmec view plan
          wpmec view results --http-port 8080
        """;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    public static Command Create()
    {
        Argument<string> path =
            new("DIR") { Description = "The --out directory of a plan or a sweep that ran without a cluster." };
        Option<int?> port = CommonOptions.Port("--http-port", "The dashboard's port. The default is any free one.");
        Command command = new("view", Description) { path, port };
        command.SetAction(async (parsed, cancellation) =>
        {
            int free = Ports.Free(IPAddress.Loopback, parsed.GetValue(port) ?? 0, port.Name);
            await ServeAsync(parsed.GetRequiredValue(path), HttpSettings.At(IPAddress.Loopback, free), cancellation);
            return CommandRunner.Done;
        });
        return command;
    }

    private static async Task ServeAsync(string path, HttpSettings http, CancellationToken cancellation)
    {
        string id = OutputDirectory.ExperimentIn(path);
        using OutputDirectory directory = Session.OpenDirectory(path);
        using PlanMirror mirror = new(id, path);
        Func<IGrainFactory, Task> updateFiles =
            ExperimentLookup.KindOf(id) == ExperimentKind.Plan ? mirror.UpdateAsync : _ => Task.CompletedTask;
        await using Session session = await Session.EmbedAsync(directory, http with { AfterEdit = updateFiles }, cancellation);
        await FinishedDirectory.RequireDoneAsync(session, id, path, cancellation);
        Messages.Note($"Dashboard: {http.Url}\nPress Ctrl+C to stop.");
        while (!cancellation.IsCancellationRequested)
        {
            await Task.Delay(PollInterval, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // For the edits that outlast their requests.
            await updateFiles(session.Grains);
        }

        if (await session.Grains.Experiment(id).GetStatus() is { State: not ExperimentState.Done })
        {
            Messages.Warning($"{path}: its files lack the last edit. Run the same 'wpmec plan' again to finish it.");
        }
    }
}
