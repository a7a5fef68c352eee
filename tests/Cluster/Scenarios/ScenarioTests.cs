using WpMec.Golden;
using WpMec.Grains.Scenarios;
using WpMec.Support;

namespace WpMec.Cluster.Scenarios;

public class ScenarioTests : IClassFixture<ScenarioCluster>
{
    private static readonly Cell Default = new ParameterSet().ToCell();

    private readonly ScenarioCluster cluster;
    private readonly ScenarioRunner runner;

    public ScenarioTests(ScenarioCluster cluster)
    {
        this.cluster = cluster;
        cluster.Reset();
        runner = new(cluster.Grains, concurrency: 4);
    }

    [Theory]
    [InlineData(Scheme.Joint, 23)]
    [InlineData(Scheme.Relay, 1)]
    public async Task A_scenario_sends_each_inner_solve_to_a_worker(Scheme scheme, int solves)
    {
        GoldenResult result = await runner.TraceAsync(Default, scheme, CancellationToken.None);

        GoldenResult expected = GoldenSolver.Trace(Default, scheme);
        Assert.Equal(expected.Solution, result.Solution);
        Assert.Equal(expected.Steps, result.Steps);
        Assert.Equal(expected.AtZero, result.AtZero);
        Assert.Equal(solves, result.InnerSolves);

        IEnumerable<Probe> probes = result.Steps.SelectMany(step => new[] { step.Left, step.Right }).Prepend(result.AtZero);
        Assert.Equal(probes.Select(probe => probe.HelpTime).Distinct(), cluster.WorkerCalls.Select(call => call.HelpTime));
        Assert.Equal(solves, cluster.WorkerCalls.Count);
        GrainId scenario = Assert.Single(cluster.ScenarioCalls).Activation.GrainId;
        Assert.All(cluster.WorkerCalls, call => Assert.Equal(scenario, call.Caller));
    }

    [Theory]
    [InlineData(Objective.MaxMin)]
    [InlineData(Objective.Proportional)]
    public async Task One_scenario_serves_a_fair_objective_on_real_devices_with_a_worker_call_for_each_solve(Objective objective)
    {
        Cell cell = Default with { Objective = objective, MaxPower = 1e-4, CircuitPower = 1e-5, CycleEnergy = 1e-13 };

        GoldenResult result = await runner.TraceAsync(cell, Scheme.Joint, CancellationToken.None);

        GoldenResult expected = GoldenSolver.Trace(cell, Scheme.Joint);
        Assert.Equal(objective, result.Solution.Objective);
        Assert.True(result.Solution.IsCertified(Method.Golden));
        Assert.Equal(expected.Solution, result.Solution);
        Assert.Equal(expected.Trials, result.Trials);
        Assert.NotEmpty(result.Trials);
        Assert.Equal(result.InnerSolves, cluster.WorkerCalls.Count);
        Assert.Single(cluster.ScenarioCalls);
    }

    [Fact]
    public async Task A_failed_worker_call_is_retried()
    {
        cluster.BeforeWorkerCall = call => FailIf(call is 5 or 6 or 20);

        GoldenResult result = await runner.TraceAsync(Default, Scheme.Joint, CancellationToken.None);

        Assert.Equal(GoldenSolver.Solve(Default, Scheme.Joint), result.Solution);
        Assert.Equal(result.InnerSolves + 3, cluster.WorkerCalls.Count);
        Assert.Single(cluster.WorkerCalls.Skip(4).Take(3).DistinctBy(call => call.HelpTime));
    }

    [Fact]
    public async Task A_worker_that_keeps_failing_fails_the_batch_after_a_few_attempts()
    {
        cluster.BeforeWorkerCall = _ => FailIf(true);

        await Assert.ThrowsAsync<IOException>(() => runner.SolveAsync(Cells(40), Scheme.Joint, new(40), CancellationToken.None));

        Assert.InRange(cluster.ScenarioCalls.Count, 1, 4);
        Assert.Equal(cluster.ScenarioCalls.Count * ScenarioGrain.MaxAttempts, cluster.WorkerCalls.Count);
    }

    [Fact]
    public async Task A_batch_runs_a_few_scenarios_at_a_time_on_every_silo_and_leaves_none_active()
    {
        CellBatch cells = Cells(60);
        SolutionBatch solutions = new(64);

        await runner.SolveAsync(cells, Scheme.Joint, solutions, CancellationToken.None);

        Assert.Equal(cells.Count, solutions.Count);
        Assert.All(Enumerable.Range(0, 60), row => Assert.Equal(GoldenSolver.Solve(cells[row], Scheme.Joint), solutions[row]));
        Assert.InRange(cluster.ScenarioCalls.Max(call => call.RunningAtOnce), 2, 4);
        Assert.Equal(2, cluster.WorkerCalls.DistinctBy(call => call.Silo).Count());
        await Task.WhenAll(cluster.ScenarioCalls.Select(call => call.Activation.Deactivated)).WaitAsync(TimeSpan.FromSeconds(30));
    }

    [Fact]
    public async Task Cancelling_stops_a_batch()
    {
        using CancellationTokenSource stop = new();
        cluster.BeforeWorkerCall = _ => stop.Cancel();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => new ScenarioRunner(cluster.Grains, concurrency: 1).SolveAsync(Cells(40), Scheme.Joint, new(40), stop.Token));

        await Assert.Single(cluster.ScenarioCalls).Activation.Deactivated.WaitAsync(TimeSpan.FromSeconds(30));
    }

    [Fact]
    public void Every_field_survives_serialisation()
    {
        CellBatch cells = new(1);
        SolutionBatch solutions = new(1);
        Number(cells.Values);
        Number(solutions.Values);
        InnerSolution inner = new(solutions[0], new(1, 2, 3, 4), Converged: true);

        Assert.Equal(cells[0], cluster.Copy(cells[0]));
        Assert.Equal(inner, cluster.Copy(inner));

        static void Number(Span<double> values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = i + 0.1;
            }
        }
    }

    private static void FailIf(bool fails)
    {
        if (fails)
        {
            throw new IOException("The worker failed.");
        }
    }

    private static CellBatch Cells(int count)
    {
        CellBatch cells = new(count);
        foreach (ReferenceCell reference in ReferenceCell.Cells.Take(count))
        {
            cells.Add(reference.Cell);
        }

        return cells;
    }
}
