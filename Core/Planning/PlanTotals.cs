using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;
using WpMec.Planning.Cells;
using WpMec.Statistics;

namespace WpMec.Planning;

/// <summary>A site's aggregates. Rates are in bit/s, and under fading they are means over the frames.</summary>
public sealed record PlanTotals
{
    /// <summary>Devices that reach no edge server.</summary>
    public int Blocked { get; init; }

    /// <summary>Devices that reach an edge server.</summary>
    public int Direct { get; init; }

    /// <summary>Cells of one blocked and one direct device. The other devices work alone.</summary>
    public int Pairs { get; init; }

    /// <summary>The weighted sum of all devices' rates.</summary>
    public double TotalWscr { get; init; }

    /// <summary>Half the width of the total's 95 % confidence interval; zero without fading.</summary>
    public double TotalWscrCi95 { get; init; }

    /// <summary>The weighted sum on the mean gains, which pairing and placement look at.</summary>
    public double TotalWscrWithoutFading { get; init; }

    /// <summary>The weighted sum with nobody paired, on the same frames.</summary>
    public double UnpairedWscr { get; init; }

    /// <summary>The weighted sum over the unpaired one, less 1; zero if that is zero. It is not a gain in bits.</summary>
    public double GainOverUnpaired => UnpairedWscr > 0 ? (TotalWscr - UnpairedWscr) / UnpairedWscr : 0;

    /// <summary>The mean of the devices' rates, not weighted.</summary>
    public double MeanRate { get; init; }

    /// <summary>The 5 % quantile of the devices' rates, interpolated linearly between neighbours.</summary>
    public double RateP05 { get; init; }

    /// <summary>The lowest device rate. The fair objectives leave out <see cref="IdleDevices"/>.</summary>
    public double WorstRate { get; init; }

    /// <summary>The ID of the device that has it.</summary>
    public string? WorstDevice { get; init; }

    /// <summary>Jain's fairness index of the rates: 1 when all are equal, 1/n when one device has everything.</summary>
    public double JainIndex { get; init; }

    /// <summary>The share of device frames with a rate below <c>outage_below</c>, or without it, a rate of zero.</summary>
    public double Outage { get; init; }

    /// <summary>The solves behind the cells' results, without those of pairing and placement.</summary>
    public long Solves { get; init; }

    /// <summary>How many of them could not be certified.</summary>
    public long Uncertified { get; init; }

    /// <summary>The widest of their certificates' gaps.</summary>
    public double MaxRelativeGap { get; init; }

    /// <summary>The sum of all devices' rates, not weighted.</summary>
    public double TotalRate { get; init; }

    /// <summary><see cref="TotalRate"/> with nobody paired, on the same frames.</summary>
    public double UnpairedTotalRate { get; init; }

    /// <summary><see cref="WorstRate"/> with nobody paired, on the same frames. It may be another device's.</summary>
    public double UnpairedWorstRate { get; init; }

    /// <summary>exp(Σ w·ln(rate) / Σ w), with w1 for blocked devices and w2 for direct ones, without the idle ones.</summary>
    public double GeometricMeanRate { get; init; }

    /// <summary><see cref="GeometricMeanRate"/> with nobody paired, on the same frames.</summary>
    public double UnpairedGeometricMeanRate { get; init; }

    /// <summary>Devices whose rate is higher than with nobody paired, by more than a millionth.</summary>
    public int GainingDevices { get; init; }

    /// <summary>Devices whose rate is lower than with nobody paired, by more than a millionth.</summary>
    public int LosingDevices { get; init; }

    /// <summary>Devices that neither gain nor lose.</summary>
    public int UnaffectedDevices { get; init; }

    /// <summary>Devices that can compute nothing under any pairing.</summary>
    public int IdleDevices { get; init; }

    /// <summary>None on a site without energy stores. With them, the unpaired figures are with stores too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StoreTotals? Stores { get; init; }

    /// <summary>False for totals stored before they compared each device with itself unpaired; those are summed anew.</summary>
    [Experimental("WPMEC")]
    public bool IsComplete() => GainingDevices + LosingDevices + UnaffectedDevices == Blocked + Direct;

    [Experimental("WPMEC")]
    public static PlanTotals Of(IReadOnlyList<ShardSummary> shards, SitePlan plan)
    {
        Member[] all = [.. shards.SelectMany(shard => shard.Devices
            .Select((device, row) => new Member(device, shard.Rates[row], shard.UnpairedRates[row])))];
        StoreTotals? stores = plan.Site.HasStores ? StoreTotals.Of(shards) : null;
        if (all.Length == 0)
        {
            return new() { JainIndex = 1, Stores = stores };
        }

        HashSet<int> idle = [.. shards.SelectMany(shard => shard.Idle)];
        Member[] able = idle.Count == 0 || idle.Count == all.Length ? all : [.. all.Where(one => !idle.Contains(one.Device))];
        Member[] ranked = plan.Site.Parameters.Objective == Objective.Sum ? all : able;
        double[] weights = Array.ConvertAll(able, one => WeightOf(one.Device, plan));
        double[] rates = Array.ConvertAll(all, one => one.Rate);
        CellSums sums = shards.Select(shard => shard.Sums).Aggregate(CellSums.Add);
        (double worstRate, int worst) = ranked.Min(one => (one.Rate, one.Device));
        double mean = rates.Average();
        return new()
        {
            Blocked = (int)sums.Blocked,
            Direct = (int)sums.Direct,
            Pairs = (int)sums.Pairs,
            TotalWscr = sums.Wscr,
            TotalWscrCi95 = Math.Sqrt(sums.SquaredHalfWidths),
            TotalWscrWithoutFading = sums.WscrWithoutFading,
            UnpairedWscr = sums.UnpairedWscr,
            MeanRate = mean,
            WorstRate = worstRate,
            WorstDevice = plan.Devices[worst].Id,
            JainIndex = mean > 0 ? Math.Min(1, 1 / rates.Average(rate => rate / mean * (rate / mean))) : 1,
            RateP05 = ArrayStatistics.QuantileCustomInplace(rates, 0.05, QuantileDefinition.R7),
            Outage = sums.Outage / rates.Length,
            Solves = sums.Solves,
            Uncertified = sums.Gaps.Uncertified,
            MaxRelativeGap = sums.Gaps.MaxGap,
            TotalRate = Sum(rates),
            UnpairedTotalRate = Sum(all.Select(one => one.UnpairedRate)),
            UnpairedWorstRate = ranked.Min(one => one.UnpairedRate),
            GeometricMeanRate = GeometricMean(Array.ConvertAll(able, one => one.Rate), weights),
            UnpairedGeometricMeanRate = GeometricMean(Array.ConvertAll(able, one => one.UnpairedRate), weights),
            GainingDevices = all.Count(one => one.Effect > 0),
            LosingDevices = all.Count(one => one.Effect < 0),
            UnaffectedDevices = all.Count(one => one.Effect == 0),
            IdleDevices = idle.Count,
            Stores = stores,
        };
    }

    private static double WeightOf(int device, SitePlan plan) =>
        (plan.Site.Cells.Count > 0 ? plan.Site.Cells[device / 2].Parameters : plan.Site.Parameters)
        [plan.Links[device].IsBlocked ? Parameter.Weight1 : Parameter.Weight2];

    private static double GeometricMean(double[] rates, double[] weights)
    {
        int[] counted = [.. Enumerable.Range(0, rates.Length).Where(at => weights[at] > 0)];
        return counted.Length == 0 || counted.Any(at => rates[at] <= 0)
            ? 0
            : Math.Exp(Sum(counted.Select(at => weights[at] * Math.Log(rates[at]))) / Sum(weights));
    }

    /// <summary>Exact, so that it does not depend on how the devices are sharded.</summary>
    private static double Sum(IEnumerable<double> terms)
    {
        ExactSum sum = new();
        sum.Add([.. terms]);
        return sum.Value;
    }

    private readonly record struct Member(int Device, double Rate, double UnpairedRate)
    {
        public int Effect => new DeviceOutcome(Rate, UnpairedRate, 0).EffectOfPairing();
    }
}
