using WpMec.Contracts.Planning;
using WpMec.Formats.Store.Plans;
using WpMec.Grains.Experiments;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;

namespace WpMec.Grains.Planning;

/// <summary>Says how far a phase has got. It is called on the deployment grain's scheduler.</summary>
internal delegate void PhaseReport(string unit, long done, long total);

/// <summary>Takes a site through placement and pairing. Each phase stores its result, and is skipped if that is there.</summary>
internal sealed class PlanBuilder(
    ExperimentServices services, SiloPlans plans, SiteAddress address, PhaseReport report, CancellationToken cancellation)
{
    /// <summary>
    /// The two yardsticks and the most starts: a guess for the progress bar, since <c>place: auto</c> has no known end.
    /// </summary>
    private const int UsualLayouts = 2 + SearchEffort.MostStarts;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    private readonly PlanStore store = services.StoreOf(address);
    private readonly PlanStore unrevised = new(services.Settings.ResultsDirectory, address.ExperimentId);

    private int layoutsTried;

    /// <summary>Runs long CPU work on a thread of its own, so that it holds up neither a grain nor the thread pool.</summary>
    public static Task<T> OffScheduler<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <param name="revising">The edits that make the address's revision.</param>
    public async Task<ShardedPlan> BuildAsync(StoredEdit[] revising)
    {
        SiteSpec site = await plans.SiteAsync(address).WaitAsync(cancellation);
        if (site.Cells.Count > 0)
        {
            return new(services, address, await OffScheduler(() => SitePlan.OfListedCells(site)));
        }

        PlacementFacts? placement = site.Placement is { } request
            ? new(request.Objective, request.MinRate, await PlaceAsync(site)) { IsEdited = revising.Length > 0 }
            : null;
        Position[] nodes = placement?.Result.Chosen.Nodes ?? [.. site.EnergyNodes];
        if (revising.Length > 0)
        {
            (site, nodes) = await OffScheduler(() => SiteDraft.Revise(site, nodes, revising));
        }

        DeviceLink[] links = await OffScheduler(() => store.ReadLinks() ?? Survey(site, nodes));
        (PairingFacts pairing, int[] partners) = await OffScheduler(store.ReadPairing) ?? await PairAsync();
        SitePlan plan =
            await OffScheduler(() => new SitePlan(site, nodes, links, partners) { HasEditedNodes = revising.Length > 0 });
        return new(services, address, plan) { Pairing = pairing, Placement = placement };
    }

    private async Task<PlacementResult> PlaceAsync(SiteSpec site)
    {
        Task<PlacementResult> placing =
            OffScheduler(() => unrevised.RecallPlacement(() => Placer.Place(site, Recall, cancellation)));
        while (await Task.WhenAny(placing, Task.Delay(PollInterval, services.Clock, CancellationToken.None)) != placing)
        {
            int tried = Volatile.Read(ref layoutsTried);
            report("layouts", tried, ((tried / UsualLayouts) + 1) * UsualLayouts);
        }

        return await placing;

        ScoredLayout Recall(string name, Func<ScoredLayout> compute)
        {
            ScoredLayout trial = unrevised.RecallLayout(name, compute);
            Interlocked.Increment(ref layoutsTried);
            return trial;
        }
    }

    private DeviceLink[] Survey(SiteSpec site, Position[] nodes)
    {
        SiteSurvey survey = new(site);
        DeviceLink[] links = survey.Power(survey.Connect(site.Devices), nodes, cancellation);
        store.WriteLinks(links);
        return links;
    }

    private async Task<(PairingFacts, int[])> PairAsync()
    {
        PairingProblem problem = await plans.PairingAsync(address).WaitAsync(cancellation);
        int candidates = problem.Candidates.Count;
        await BatchDispatcher.RunAsync(
            services,
            address.ExperimentId,
            first: 0,
            problem.BatchCount,
            (batch, silo) => silo.Run(address.ExperimentId, new CandidateOrder(address, (int)batch)),
            finished =>
            {
                report("candidates", Math.Min(candidates, finished * PairingProblem.BatchSize), candidates);
                return Task.CompletedTask;
            },
            cancellation);
        return await OffScheduler(() => Match(problem));
    }

    private (PairingFacts, int[]) Match(PairingProblem problem)
    {
        PairGain[][] gains = [.. Enumerable.Range(0, problem.BatchCount)
            .Select(batch => store.ReadGains(batch) ?? problem.Value(batch).Gains)];
        PairingFacts facts = new(problem.Candidates.Count, problem.Candidates.Neighbours);
        int[] partners = problem.Match(gains, cancellation);
        store.WritePairing(facts, partners);
        return (facts, partners);
    }
}
