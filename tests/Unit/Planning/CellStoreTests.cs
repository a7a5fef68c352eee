using WpMec.Fading;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Sites;
using WpMec.Statistics;
using WpMec.Stores;

namespace WpMec.Unit.Planning;

public sealed class CellStoreTests
{
    private const double Capacity = 1e-4;

    private static readonly SiteSpec Plain = Sites.Random(2, 9, side: 20) with
    {
        Parameters = new ParameterSet().With(Parameter.Bandwidth, 1e6),
        Fading = new(FadingModel.Rayleigh, 300, 1),
    };

    private static readonly SiteSpec Stored = Plain with
    {
        Parameters = Plain.Parameters
            .With(Parameter.StoreCapacity, Capacity).With(Parameter.StoreLeakage, 1e-7).With(Parameter.StoreInitial, 2e-5),
    };

    private static readonly CellLayout Pair = Sites.Pair(Plain).Cells(0, 9).First(layout => layout.IsPair);

    public static TheoryData<bool, bool> Members => new() { { true, true }, { true, false }, { false, true } };

    [Theory]
    [MemberData(nameof(Members))]
    public void A_capacity_of_zero_changes_no_number(bool blocked, bool direct)
    {
        CellLayout layout = Of(blocked, direct);

        CellResult zero = Evaluate(Plain with { Parameters = Plain.Parameters.With(Parameter.StoreCapacity, 0) }, layout);

        Assert.True(zero.Statistics.HasStores);
        Assert.Equal(1, zero.Statistics.Stores.WithoutStore / zero.Statistics.Wscr, 1e-7);
        Assert.Equal(
            Evaluate(Plain, layout), zero with { Statistics = zero.Statistics with { HasStores = false, Stores = default } });
    }

    [Theory]
    [MemberData(nameof(Members))]
    public void The_rate_lies_between_that_without_stores_and_the_bound(bool blocked, bool direct)
    {
        CellLayout layout = Of(blocked, direct);

        (CellStatistics plain, CellStatistics stored) = (Evaluate(Plain, layout).Statistics, Evaluate(Stored, layout).Statistics);

        Assert.InRange(stored.Wscr, plain.Wscr * 1.01, stored.Stores.Bound);
        Assert.Equal(plain.Wscr, stored.Stores.WithoutStore, plain.Wscr * 1e-7);
        Assert.Equal(plain.Blocked.Rate, stored.Stores.Blocked.RateWithoutStore, plain.Wscr * 1e-6);
        Assert.Equal(plain.Direct.Rate, stored.Stores.Direct.RateWithoutStore, plain.Wscr * 1e-6);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_large_store_brings_a_device_alone_near_its_bound(bool blocked, bool direct)
    {
        SiteSpec site = Plain with
        {
            Parameters = Plain.Parameters.With(Parameter.StoreCapacity, 1),
            Fading = Plain.Fading! with { Samples = 10_000 },
        };

        CellStatistics alone = Evaluate(site, Of(blocked, direct)).Statistics;

        // Its absent partner harvests nothing, which must not mislead the tuning.
        double attainable = alone.Stores.Bound - alone.Stores.WithoutStore;
        Assert.InRange((alone.Wscr - alone.Stores.WithoutStore) / attainable, 0.9, 1);
    }

    [Fact]
    public void An_unpaired_rate_is_that_of_the_device_alone_with_its_store()
    {
        CellStatistics paired = Evaluate(Stored, Pair).Statistics;

        Assert.Equal(Evaluate(Stored, Of(true, false)).Statistics.Blocked.Rate, paired.Blocked.AloneRate);
        Assert.Equal(Evaluate(Stored, Of(false, true)).Statistics.Direct.Rate, paired.Direct.AloneRate);
    }

    [Fact]
    public void A_pair_has_the_figures_of_a_chain_on_its_frames()
    {
        LinkGains gains = new(Pair.Blocked.EnergyGain, Pair.Direct.EnergyGain, Pair.UserGain, Pair.Direct.ServerGain);
        StoreCell cell = new(Stored.Parameters, gains, Stored.Harvester, Stored.Fading!, Scheme.Joint);
        StoreChain chain = new(cell with { Stream = (ulong)Pair.Number + 1, TuningFrames = 512 }, new());
        BatchMeans batches = new();
        while (chain.Tally.Frames < Stored.Frames)
        {
            StoreChain.Advance([chain], 100);
            batches.Add(chain.Solutions.Column(SolutionField.Wscr));
        }

        CellStatistics pair = Evaluate(Stored, Pair).Statistics;

        Assert.Equal(1, pair.WscrHalfWidth / batches.HalfWidth, 1e-9);
        Assert.Equal((chain.Tally.Stored1, chain.Tally.Stored2), (pair.Stores.Blocked.Stored, pair.Stores.Direct.Stored));
        Assert.Equal(1, pair.Stores.Blocked.MeanStored / chain.Tally.MeanStored1, 1e-9);
        Assert.Equal(1, pair.Stores.Direct.MeanStored / chain.Tally.MeanStored2, 1e-9);
        Assert.Equal(chain.Tally.OverflowShare, pair.Stores.OverflowShare, 1e-9);
        Assert.Equal(1, pair.Stores.LeakageShare / chain.Tally.LeakageShare, 1e-6);
    }

    [Theory]
    [InlineData(Capacity)]
    [InlineData(0)]
    public void A_checkpoint_after_any_step_leads_to_the_bits_of_a_straight_run(double capacity)
    {
        SiteSpec brief = Plain with
        {
            Parameters = Plain.Parameters.With(Parameter.StoreCapacity, capacity).With(Parameter.StoreLeakage, 1e-7),
            Fading = new(FadingModel.Rayleigh, 1100, 1) { Correlation = 0.9 },
        };
        SiteSpec longer = brief with { Fading = brief.Fading with { Samples = 1500 } };
        CellEvaluation evaluation = new(brief, Pair);
        for (bool finished = false; !finished;)
        {
            finished = evaluation.Step() is not null;
            evaluation = CarriedOn(brief, Pair, evaluation);
        }

        CellEvaluation grown = CarriedOn(longer, Pair, evaluation);

        Assert.Equal(1100, grown.FramesDone);
        Assert.Equal(Evaluate(longer, Pair), grown.Complete());
    }

    [Fact]
    public void A_checkpoint_of_another_cell_or_of_more_frames_is_left_alone()
    {
        CellEvaluation evaluation = new(Stored, Pair);
        evaluation.Complete();

        Assert.Equal(300, CarriedOn(Stored, Pair, evaluation).FramesDone);
        Assert.Equal(0, CarriedOn(Stored, Pair with { UserGain = Pair.UserGain / 2 }, evaluation).FramesDone);
        Assert.Equal(0, CarriedOn(Stored, Of(true, false), evaluation).FramesDone);
        Assert.Equal(0, CarriedOn(Stored with { Fading = Stored.Fading! with { Samples = 299 } }, Pair, evaluation).FramesDone);
    }

    [Fact]
    public void A_device_starves_once_its_store_has_run_dry()
    {
        // The store leaks dry in ten frames. The second cell has power, and no store.
        ParameterSet dark = new ParameterSet().With(Parameter.TransmitPower, 0)
            .With(Parameter.StoreCapacity, 1e-3).With(Parameter.StoreInitial, 1e-3).With(Parameter.StoreLeakage, 1e-4);
        SiteSpec site = new("cells", new()) { Cells = [new("dark", dark), new("lit", new())], Fading = Plain.Fading };

        StoreTotals stores = Sites.Totals(site, SitePlan.OfListedCells(site)).Stores!;

        Assert.Equal(new() { SimulatedSeconds = 300, Devices = 4, EmptyStores = 4, StarvedDevices = 2 }, stores.AtEnd);
        Assert.InRange(stores.MeanFill, 1.0 / 300, 5.5 / 300 * 1.001);
    }

    [Fact]
    public void Intervals_allow_for_correlated_fading()
    {
        const int Cells = 200;
        SiteSpec site = new("cells", new())
        {
            Cells = [.. Enumerable.Range(0, Cells).Select(number => new ListedCell($"{number}", new()))],
            Fading = new(FadingModel.Rayleigh, 2000, 1) { Correlation = 0.9 },
        };

        CellStatistics[] cells = [.. Sites.Evaluate(site, SitePlan.OfListedCells(site)).Select(cell => cell.Statistics)];

        // The cells are replications. Intervals that took frames as independent would cover in about half of them.
        double mean = cells.Average(cell => cell.Wscr);
        Assert.InRange(cells.Count(cell => Math.Abs(cell.Wscr - mean) <= cell.WscrHalfWidth), 0.89 * Cells, 0.99 * Cells);
    }

    /// <summary>The pair or one of its members alone, with the pair's number and so on its frames.</summary>
    private static CellLayout Of(bool blocked, bool direct) => blocked && direct ? Pair
        : blocked ? new(Pair.Blocked, DeviceLink.Nobody, 0)
        : new(DeviceLink.Nobody, Pair.Direct with { Device = Pair.Number }, 0);

    private static CellResult Evaluate(SiteSpec site, CellLayout layout) => new CellEvaluation(site, layout).Complete();

    private static CellEvaluation CarriedOn(SiteSpec site, CellLayout layout, CellEvaluation earlier)
    {
        using MemoryStream checkpoint = new();
        using BinaryWriter writer = new(checkpoint);
        using BinaryReader reader = new(checkpoint);
        earlier.WriteCheckpoint(writer);
        checkpoint.Position = 0;
        CellEvaluation evaluation = new(site, layout);
        evaluation.CarryOn(reader);
        return evaluation;
    }
}
