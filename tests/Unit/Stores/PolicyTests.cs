using WpMec.Fading;
using WpMec.Numerics;
using WpMec.Stores;
using WpMec.Support;

namespace WpMec.Unit.Stores;

public sealed class PolicyTests
{
    [Theory]
    [InlineData(false, 1e-4, 1, 67_925.62, 112_367, 130_286.3)]
    [InlineData(false, 1e-3, 0.3, 67_925.62, 127_707, 130_286.3)]
    [InlineData(true, 1e-4, 1, 9_648.183, 12_716, 17_657.9)]
    [InlineData(true, 1e-3, 0.3, 9_648.183, 15_609, 17_657.9)]
    public void TheReferenceTraceGivesTheKnownMeansAndBound(
        bool isReal, double capacity, double kappa, double without, double plain, double bound)
    {
        StoreChain[] chains = TunedAndPlain(Chains.Reference(isReal, capacity), kappa);
        double[] means = Chains.Run(chains, 2000);

        Assert.Equal(1, chains[0].Tally.WithoutStore / without, 1e-6);
        Assert.InRange(means[0], plain, chains[0].Tally.Bound);
        Assert.InRange(chains[0].Tally.Bound / bound, 1 - 1e-5, 1 + 1e-4);

        // With the plain policy's curve, the search must find what another solver found.
        Assert.Equal(1, means[1] / plain, 2e-3);
    }

    [Theory]
    [InlineData(FadingModel.Rayleigh, 0, 2)]
    [InlineData(FadingModel.Rayleigh, 0, 3)]
    [InlineData(FadingModel.Rician, 0, 4)]
    [InlineData(FadingModel.Rayleigh, 0.7, 5)]
    public void OnOtherTracesItKeepsUpWithThePlainPolicy(FadingModel model, double correlation, ulong seed)
    {
        FadingSampler sampler = new(new(model, 2000, seed) { KFactor = 3, Correlation = correlation });
        double[][] gains = [.. Parameter.Links.Select(_ => new double[2000])];
        foreach ((int link, double[] values) in gains.Index())
        {
            sampler.Draw(link, 0, new ParameterSet()[Parameter.Links[link].Gain], values);
        }

        FadingSpec trace = Chains.ReferenceTrace with { Trace = new(gains) };
        double[] means = Chains.Run(
            [
                .. TunedAndPlain(
                    Chains.Reference(false, 1e-4, trace), 1), .. TunedAndPlain(Chains.Reference(false, 1e-3, trace), 0.3),
                .. TunedAndPlain(
                    Chains.Reference(true, 1e-4, trace), 1), .. TunedAndPlain(Chains.Reference(true, 1e-3, trace), 0.3),
            ],
            2000);

        Assert.All(means.Chunk(2), pair => Assert.InRange(pair[0] / pair[1], 0.99, 2));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnAConstantChannelAStoreGainsNothing(bool isReal)
    {
        FadingSpec constant = Chains.ReferenceTrace with { Trace = new([[.. Enumerable.Repeat(2e-6, 256)], null, null, null]) };
        StoreChain chain = new(Chains.Reference(isReal, 1e-4, constant), new());
        double mean = Chains.Run([chain], 256)[0];

        Assert.InRange(chain.Tally.Bound / chain.Tally.WithoutStore, 1, 1 + 1e-4);
        Assert.InRange(mean / chain.Tally.WithoutStore, 0.99, 1 + 1e-7);
    }

    [Fact]
    public void AStoreThatCanGainNothingIsNotFilled()
    {
        // A CPU with a cycle energy alone turns every joule into the same bits, whenever it is spent.
        StoreCell cell = Chains.Reference(false, 1, new(FadingModel.Rayleigh, 1024, 1)) with { Scheme = Scheme.Local };
        (cell.Parameters[Parameter.CycleEnergy], cell.Parameters[Parameter.Capacitance]) = (1e-9, 1e-40);
        StoreChain chain = new(cell, new());

        Assert.InRange(Chains.Run([chain], 1024)[0] / chain.Tally.WithoutStore, 0.999, 1.001);
    }

    [Theory]
    [InlineData(true, 0.7)]
    [InlineData(true, 0)]
    [InlineData(false, 0.7)]
    public void AUserWithNoEnergyDoesAsOneWithAlmostNone(bool isFirst, double weight1)
    {
        StoreCell cell = Chains.Reference(isReal: false, 1e-4, new(FadingModel.Rayleigh, 2000, 1));
        cell = cell with { Parameters = cell.Parameters.With(Parameter.Weight1, weight1) };
        StoreChain[] chains = Array.ConvertAll([0, 1e-30], gain => new StoreChain(
            cell with { Gains = isFirst ? cell.Gains with { Energy1 = gain } : cell.Gains with { Energy2 = gain } }, new()));

        double[] means = Chains.Run(chains, 2000);

        Assert.Equal(1, means[0] / means[1], 1e-3);
        Assert.InRange(chains[0].Tally.Bound, means[0], chains[1].Tally.Bound * 1.001);
    }

    [Fact]
    public void TheBoundComesDownToTheRateWithoutAStoreAsTheStoreVanishes()
    {
        StoreChain[] chains = [new(Chains.Reference(false, 0), new()), new(Chains.Reference(false, 1e-9), new())];
        Chains.Run(chains, 512);

        Assert.Equal(chains[0].WithoutStore.Values, chains[0].Solutions.Values);
        Assert.InRange(chains[0].Tally.Bound / chains[0].Tally.WithoutStore, 1, 1 + 1e-7);
        Assert.InRange(chains[1].Tally.Bound / chains[1].Tally.WithoutStore, 1, 1.001);
    }

    [Theory]
    [InlineData(nameof(RandomCells.Broad))]
    [InlineData(nameof(RandomCells.Real))]
    [InlineData(nameof(RandomCells.RealWithEdges))]
    [InlineData(nameof(RandomCells.RealExtreme))]
    public void RandomCellsAreFeasibleAndUnderTheirBound(string family)
    {
        const int Frames = 128;
        Func<long, Cell> cellAt = typeof(RandomCells).GetMethod(family)!.CreateDelegate<Func<long, Cell>>();
        FadingSpec fading = new(FadingModel.Rayleigh, Frames, 1);
        StoreChain[] chains =
            [.. Enumerable.Range(0, 200).Select(index => new StoreChain(Chains.Around(cellAt(index), index, fading), new()))];
        double[] means = Chains.Run(chains, Frames);

        foreach ((int index, StoreTally tally) in chains.Select(chain => chain.Tally).Index())
        {
            Assert.True(
                Math.Max(means[index], tally.WithoutStore) <= tally.Bound * (1 + 1e-12) && double.IsFinite(tally.Bound),
                $"Cell {index}: {means[index]} and {tally.WithoutStore}, under {tally.Bound}");
            Assert.InRange(tally.OverflowShare + tally.LeakageShare, 0, 1 + 1e-9);
        }
    }

    [Fact]
    public void ThePolicyDependsNeitherOnTheSeedNorOnTheSamples()
    {
        StoreChain Tuned(long samples, ulong seed)
        {
            StoreChain chain = new(Chains.Reference(true, 1e-4, new(FadingModel.Rayleigh, samples, seed)), new());
            chain.Tune();
            return chain;
        }

        Assert.Equal(Tuned(10, 1).Tally.Policy!.Value, Tuned(10_000, 2).Tally.Policy!.Value);
    }

    [Fact]
    public void TheBitsDependNeitherOnWidthNorOnSlicesNorOnBeingStored()
    {
        FadingSpec fading = new(FadingModel.Rayleigh, 200, 1) { Correlation = 0.5 };
        StoreCell[] cells = [.. Enumerable.Range(0, 21).Select(index => Chains.Around(RandomCells.Real(index), index, fading))];

        double[][] expected = After(100, (chains, frames) => StoreChain.Advance<OneLane<double>>(chains, frames));
        Assert.Equal(expected, After(40, (chains, frames) => StoreChain.Advance<WideVector<double>>(chains, frames)));
        Assert.Equal(expected, After(25, (chains, frames) => StoreChain.Advance(chains, frames)));

        double[][] After(int slice, Action<StoreChain[], int> advance)
        {
            byte[][] stored = Array.ConvertAll(cells, _ => Encode(new()));
            for (int done = 0; done < fading.Samples; done += slice)
            {
                StoreChain[] chains = [.. cells.Zip(stored, (cell, bytes) => new StoreChain(cell, Decode(bytes)))];
                advance(chains, slice);
                stored = Array.ConvertAll(chains, chain => Encode(chain.Tally));
            }

            return [.. stored.Select(Decode)
                .Select(tally => new[] { tally.Stored1, tally.Stored2, tally.Bound, tally.MeanStored1, tally.OverflowShare })];
        }
    }

    private static StoreChain[] TunedAndPlain(StoreCell cell, double kappa)
    {
        StoreChain tuned = new(cell, new());
        tuned.Tune();
        StorePolicy policy = tuned.Tally.Policy!.Value;
        return [tuned, new(cell, new() { Policy = policy with { First = Plain(policy.First), Second = Plain(policy.Second) } })];

        UserPolicy Plain(UserPolicy user) =>
            user with { EmptyPrice = user.BoundPrice * Math.Exp(kappa), Span = tuned.Store.Capacity / (2 * kappa) };
    }

    private static byte[] Encode(StoreTally tally)
    {
        using MemoryStream bytes = new();
        tally.Write(new(bytes));
        return bytes.ToArray();
    }

    private static StoreTally Decode(byte[] bytes)
    {
        StoreTally tally = new();
        tally.Merge(new(new MemoryStream(bytes)));
        return tally;
    }
}
