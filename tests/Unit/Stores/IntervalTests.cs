using WpMec.Fading;
using WpMec.Stores;
using WpMec.Sweeps;

namespace WpMec.Unit.Stores;

/// <summary>Over many seeds, a 95 % interval must hold the mean of all their frames about 95 % of the time.</summary>
public sealed class IntervalTests
{
    private const int Seeds = 240;
    private const int Frames = 4096;

    [Theory]
    [InlineData(1e-4, 0)]
    [InlineData(1e-4, 0.9)]
    public void WithStores(double capacity, double correlation)
    {
        // All seeds would tune the same policy.
        SweepSpec spec = Spec(correlation, seed: 0) with { Parameters = Chains.Reference(false, capacity).Parameters };
        SweepCursor cursor = new(spec);
        cursor.MoveTo(0);
        StoreChain tuned = new(cursor.StoreCell(Scheme.Joint), new());
        tuned.Tune();

        PointTally[] tallies = [.. Enumerable.Range(0, Seeds).Select(_ => new PointTally(new(spec)))];
        Array.ForEach(tallies, tally => tally.Store(0).Policy = tuned.Tally.Policy);
        spec = spec with { Axes = [new ListAxis(Parameter.Seed, [.. Enumerable.Range(1, Seeds).Select(seed => (double)seed)])] };
        new BatchSolver(
            spec, BatchLayout.For(spec)).Simulate(tallies.Select((tally, point) => ((long)point, tally, (long)Frames)));

        AssertCovered([.. tallies.Select(tally => (tally.Wscr(0).Mean, tally.Wscr(0).HalfWidth))]);
    }

    [Fact]
    public async Task WithCorrelationAloneForMeansAndGains()
    {
        List<PointTally> tallies = [];
        for (ulong seed = 0; seed < Seeds; seed++)
        {
            SweepSpec spec = Spec(0.9, seed) with { Schemes = [Scheme.Joint, Scheme.None] };
            tallies.Add(new(new(spec)));
            await new BatchSolver(spec, BatchLayout.For(spec)).SampleAsync(0, 0, tallies[^1], Frames);
        }

        AssertCovered([.. tallies.Select(tally => (tally.Wscr(0).Mean, tally.Wscr(0).HalfWidth))]);
        AssertCovered([.. tallies.Select(tally => tally.Gain(0, 1))]);
        AssertCovered([.. tallies.Select(tally => tally.Gain(1, 0))]);
    }

    private static SweepSpec Spec(double correlation, ulong seed) =>
        new("", new(), []) { Fading = new(FadingModel.Rayleigh, Frames, seed) { Correlation = correlation } };

    /// <summary>The share's own standard error is 1.4 %.</summary>
    private static void AssertCovered((double Mean, double HalfWidth)[] runs)
    {
        double mean = runs.Average(run => run.Mean);
        Assert.InRange(runs.Average(run => Math.Abs(run.Mean - mean) <= run.HalfWidth ? 1 : 0), 0.91, 0.985);
    }
}
