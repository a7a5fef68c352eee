using System.CommandLine;
using System.Text.Json;
using WpMec.Client.Sessions;
using WpMec.Client.Terminal;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Silo.Http;

namespace WpMec.Client.Commands;

/// <summary>The commands that look at and steer the experiments on a cluster.</summary>
internal static class ExperimentCommands
{
    private enum Format
    {
        Table,
        Json,
    }

    public static Command List() => OnCluster("list", "List a cluster's experiments.", "", ListAsync, FormatOption());

    public static Command Status() =>
        OnCluster("status", "Show an experiment's state and progress.", " ID", PrintStatusAsync, FormatOption());

    public static Command Watch() =>
        OnCluster("watch", "Show an experiment's progress until it ends.", " ID", WatchAsync, FormatOption());

    public static Command Pause() => Steering("pause", "Pause an experiment.", experiment => experiment.Pause());

    public static Command Resume() =>
        Steering("resume", "Carry on with a paused or failed experiment.", experiment => experiment.Resume());

    public static Command Cancel() =>
        Steering("cancel", "End an experiment. What it has computed can still be exported.", experiment => experiment.Cancel());

    public static Command Delete() =>
        OnCluster("delete", "Remove an experiment and its files from a cluster. A running one is stopped.", " ID", DeleteAsync);

    public static Command Export() => OnCluster(
        "export", "Write an experiment's results, as far as they have got.", " ID --out results",
        ExportAsync, CommonOptions.Out());

    private static Option<Format?> FormatOption() =>
        CommonOptions.Choice<Format>("--format", ["table", "json"], "The default is table.");

    /// <param name="example">What follows the command's name in its example. If it starts with ID, the command takes one.</param>
    private static Command OnCluster(
        string name, string description, string example, Func<Session, ParseResult, CancellationToken, Task> run,
        params Option[] options)
    {
        string help = $"{description}\n\nExamples:\n  wpmec {name}{example} --cluster redis://localhost:6379";
        Command command = new(name, help) { CommonOptions.Cluster() };
        Array.ForEach(options, command.Add);
        if (example.StartsWith(" ID", StringComparison.Ordinal))
        {
            command.Add(new Argument<string>("ID") { Description = "As 'wpmec list' prints it, or its start, or the name." });
        }

        command.SetAction(async (parsed, cancellation) =>
        {
            await using Session session = await Session.OpenAsync(parsed.RequiredCluster(), directory: null, cancellation);
            await run(session, parsed, cancellation);
            return CommandRunner.Done;
        });
        return command;
    }

    private static Command Steering(string name, string description, Func<IExperimentGrain, Task> steer) => OnCluster(
        name,
        description,
        " ID",
        async (session, parsed, cancellation) =>
        {
            string id = await IdAsync(session, parsed, cancellation);
            await Failures.RetryAsync(() => steer(session.Grains.Experiment(id)), cancellation);
            await PrintStatusAsync(session, parsed, id, cancellation);
        },
        FormatOption());

    private static Task<string> IdAsync(Session session, ParseResult parsed, CancellationToken cancellation) =>
        session.Grains.ResolveAsync(parsed.GetRequiredValue<string>("ID"), cancellation);

    private static async Task DeleteAsync(Session session, ParseResult parsed, CancellationToken cancellation)
    {
        string id = await IdAsync(session, parsed, cancellation);
        ExperimentStatus? status = await Failures.RetryAsync(session.Grains.Experiment(id).GetStatus, cancellation);
        await Failures.RetryAsync(session.Grains.Experiment(id).Delete, cancellation);
        Messages.Note(status is null ? $"There is no experiment '{id}', and nothing is left of one." : $"Deleted {id}.");
    }

    private static async Task ListAsync(Session session, ParseResult parsed, CancellationToken cancellation)
    {
        ExperimentStatus[] statuses = await session.Grains.ListAsync(cancellation, Messages.Warning);
        Print(
            parsed,
            statuses,
            () => JsonSerializer.Serialize([.. statuses.Select(StatusView.Of)], StatusJson.Default.StatusViewArray));
    }

    private static async Task PrintStatusAsync(Session session, ParseResult parsed, CancellationToken cancellation) =>
        await PrintStatusAsync(session, parsed, await IdAsync(session, parsed, cancellation), cancellation);

    private static async Task PrintStatusAsync(Session session, ParseResult parsed, string id, CancellationToken cancellation)
    {
        ExperimentStatus status = await session.Grains.StatusAsync(id, cancellation);
        Print(parsed, [status], () => JsonSerializer.Serialize(StatusView.Of(status), StatusJson.Default.StatusView));
    }

    private static async Task WatchAsync(Session session, ParseResult parsed, CancellationToken cancellation)
    {
        string id = await IdAsync(session, parsed, cancellation);
        await ExperimentWatch.UntilDoneAsync(session, id, cancellation);
        await PrintStatusAsync(session, parsed, id, cancellation);
    }

    private static async Task ExportAsync(Session session, ParseResult parsed, CancellationToken cancellation)
    {
        string id = await IdAsync(session, parsed, cancellation);
        ExperimentStatus status = (await session.Grains.StatusAsync(id, cancellation)).RequireFolder();
        string specJson = await SpecFile.ReadAsync(session.FilesOf(status.Id), status.SpecFile, cancellation);
        using OutputDirectory directory = OutputDirectory.Open(parsed.GetRequiredValue<string>("--out"));
        ExperimentKind kind = ExperimentLookup.KindOf(status.Id);
        directory.ClaimFor(status.Id, specJson, kind.Compare);
        await ResultPrinters.ByKind[kind](session, status.Id, directory.Path, follow: false, cancellation);
        if (status.State != ExperimentState.Done)
        {
            Messages.Warning($"The experiment is {status.State.Name()}, so these are only its first rows.");
        }
    }

    private static void Print(ParseResult parsed, ExperimentStatus[] statuses, Func<string> json)
    {
        if (parsed.GetValue<Format?>("--format") == Format.Json)
        {
            Console.WriteLine(json());
            return;
        }

        TextTable.Print([["ID", "Name", "State", "Progress"], .. statuses.Select(Row)]);

        static string[] Row(ExperimentStatus status) =>
            [status.Id, status.Name, status.State.Name(), status.Error ?? ProgressDisplay.Describe(status)];
    }
}
