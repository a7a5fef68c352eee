using WpMec.Contracts.Planning;
using WpMec.Formats.Output.Plans;
using WpMec.Grains.Experiments;
using WpMec.Planning;

namespace WpMec.Grains.Planning;

/// <summary>A plan's results as seen from outside its grain: by a client, or by a silo's HTTP server.</summary>
public static class PlanAccess
{
    /// <summary>
    /// Writes all the files of a finished plan into a directory that exists. It needs no access to the silos' disk.
    /// </summary>
    /// <exception cref="InvalidOperationException">The plan is not done.</exception>
    public static async Task<PlanResult> ExportAsync(IPlanGrain deployment, string directory, CancellationToken cancellation)
    {
        PlanResult plan = await FetchAsync(deployment, cancellation);
        await Task.Run(() => PlanFiles.Write(plan, directory), cancellation);
        return plan;
    }

    /// <exception cref="InvalidOperationException">The plan is not done.</exception>
    public static async Task<PlanResult> FetchAsync(IPlanGrain deployment, CancellationToken cancellation)
    {
        PlanResult? plan = null;
        while (plan is null)
        {
            plan = await TryFetchAsync(deployment, cancellation);
        }

        return plan;
    }

    /// <returns>Nothing if the plan was edited, or took more samples, meanwhile.</returns>
    private static async Task<PlanResult?> TryFetchAsync(IPlanGrain deployment, CancellationToken cancellation)
    {
        PlanOverview overview = await Failures.RetryAsync(deployment.GetOverview, cancellation);
        List<PlanPage> pages = [];
        while (pages.Count < overview.ShardCount)
        {
            pages.Add(await Failures.RetryAsync(() => deployment.GetPage(pages.Count), cancellation));
            if (pages[^1].Edits != overview.Edits
                || Array.Exists(pages[^1].Cells, cell => cell.Statistics.Frames != (overview.Frames ?? 1)))
            {
                return null;
            }
        }

        return new(overview, [.. pages.Select(page => page.Cells)], [.. pages.SelectMany(page => page.Ids)]);
    }
}
