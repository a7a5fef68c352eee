using System.CommandLine;
using WpMec.Client.Planning;
using WpMec.Client.Sessions;
using WpMec.Client.Terminal;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Store;
using WpMec.Grains.Experiments;
using WpMec.Grains.Planning;
using WpMec.Planning;
using WpMec.Silo.Clustering;

namespace WpMec.Client.Commands;

internal static class EditCommand
{
    private const string Description = """
        Move, add or remove a finished plan's devices and energy nodes. Edits are kept, and applied in the order given.

        Examples:
          wpmec edit plan --move B04-1=12,9 --remove dock-2
          wpmec edit plan --move-node "2=40 ft,30 ft" --add-node 20,12,4
          wpmec edit plan-3f09c2d41a --cluster redis://localhost:6379 --add cart=45.1885,5.7245 --degrees
        """;

    public static Command Create()
    {
        Argument<string> target = new("DIR") { Description = "A plan's directory or, with --cluster, its ID or name." };
        Command command = new("edit", Description) { target };
        Array.ForEach([.. EditFlags.Options(), CommonOptions.Cluster()], command.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            EditFlags.RequireAny(parsed);
            await RunAsync(parsed, parsed.GetRequiredValue(target), cancellation);
            return CommandRunner.Done;
        });
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, string target, CancellationToken cancellation)
    {
        ClusterAddress? cluster = parsed.ClusterOf();
        bool isId = cluster is not null && !Directory.Exists(target);
        string? held = isId ? null : OutputDirectory.ExperimentIn(target);
        using OutputDirectory? directory = isId ? null : Session.OpenDirectory(target);
        await using Session session = await Session.OpenAsync(cluster, directory, cancellation);
        string id = held ?? await session.Grains.ResolveAsync(target, cancellation);
        if (ExperimentLookup.KindOf(id) != ExperimentKind.Plan)
        {
            throw new InputException($"{target}: it is a {ExperimentLookup.KindOf(id).Name}, and only a plan can be edited.");
        }

        if (!isId)
        {
            await FinishedDirectory.RequireDoneAsync(session, id, target, cancellation);
        }

        IPlanGrain plan = session.Grains.Plan(id);
        PlanOverview before = await PlanEditing.ExplainAsync(Failures.RetryAsync(plan.GetOverview, cancellation));
        PlanEdit[] edits = EditFlags.Read(parsed, before.Origin);
        string advice = isId
            ? "Edits that were stored go on in the cluster."
            : "Edits that were stored are kept: run the same 'wpmec plan' again to finish them and write the files.";
        await ExperimentRun.WithAdviceAsync(ApplyAsync(), afterInterrupt: advice, afterFailure: advice, cancellation);

        async Task ApplyAsync()
        {
            (Guid key, EditResult? result) = (Guid.NewGuid(), null);
            while ((result = await plan.TryEditAsync(key, edits, cancellation)) is null)
            {
                await ExperimentWatch.UntilDoneAsync(session, id, cancellation);
            }

            if (!isId)
            {
                Array.ForEach([.. (await PlanAccess.ExportAsync(plan, target, cancellation)).Warnings], Messages.Warning);
            }

            EditPrinter.Print(before.Totals, result, movedPower: Array.Exists(edits, edit => edit.DeviceId is null));
        }
    }
}
