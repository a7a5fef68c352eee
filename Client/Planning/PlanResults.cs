using WpMec.Client.Sessions;
using WpMec.Client.Terminal;
using WpMec.Contracts.Planning;
using WpMec.Formats.Output.Plans;
using WpMec.Grains.Planning;
using WpMec.Planning;

namespace WpMec.Client.Planning;

/// <summary>Writes a plan's files, with progress on the way and its headline figures at the end.</summary>
internal static class PlanResults
{
    /// <param name="follow">Whether to wait for the end. A plan that is not done has nothing to write.</param>
    public static async Task FetchAndPrintAsync(
        Session session, string id, string directory, bool follow, CancellationToken cancellation)
    {
        if (follow)
        {
            await ExperimentWatch.UntilDoneAsync(session, id, cancellation);
        }

        PlanResult plan = await PlanAccess.ExportAsync(session.Grains.GetGrain<IPlanGrain>(id), directory, cancellation);
        foreach (string warning in plan.Warnings)
        {
            Messages.Warning(warning);
        }

        Print(plan.Overview, directory);
    }

    private static void Print(PlanOverview plan, string directory)
    {
        if (plan.Placement is { } placement)
        {
            Console.WriteLine(PlanWording.Placement(placement));
            Console.WriteLine(PlanWording.PlacementBasis(plan));
            TextTable.Print(PlanWording.Comparison(placement.Result), alignRight: true);
            Console.WriteLine();
        }

        if (plan.Pairing is { } pairing)
        {
            Console.WriteLine(PlanWording.Pairing(pairing, plan.LocalEdits));
        }

        Console.WriteLine(PlanWording.Basis(plan));
        TextTable.Print(PlanWording.Headline(plan.Totals), alignRight: true);
        Console.WriteLine();
        IEnumerable<(string Label, string Value)> facts = PlanWording.Facts(plan);
        if (plan.Totals.Stores is { } stores)
        {
            Console.WriteLine(StoreWording.Basis(plan.Totals, stores));
            TextTable.Print(StoreWording.Comparison(plan.Totals, stores), alignRight: true);
            Console.WriteLine();
            facts = facts.Concat(StoreWording.Facts(stores));
        }

        TextTable.Print([
            .. facts.Select(fact => new[] { fact.Label, fact.Value }),
            ["Report", Path.Combine(directory, PlanFiles.Report)]]);
    }
}
