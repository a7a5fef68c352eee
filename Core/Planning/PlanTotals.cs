using System.Diagnostics.CodeAnalysis;
using MathNet.Numerics.Statistics;
using WpMec.Planning.Cells;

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

    /// <summary>The total on the mean gains, which pairing and placement maximise.</summary>
    public double TotalWscrWithoutFading { get; init; }

    /// <summary>The total with nobody paired, on the same frames.</summary>
    public double UnpairedWscr { get; init; }

    /// <summary>The total over the unpaired total, less 1; zero if that is zero.</summary>
    public double GainOverUnpaired => UnpairedWscr > 0 ? (TotalWscr - UnpairedWscr) / UnpairedWscr : 0;

    /// <summary>The mean of the devices' rates, not weighted.</summary>
    public double MeanRate { get; init; }

    /// <summary>The 5 % quantile of the devices' rates, interpolated linearly between neighbours.</summary>
    public double RateP05 { get; init; }

    /// <summary>The lowest device rate.</summary>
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

    [Experimental("WPMEC")]
    public static PlanTotals Of(IReadOnlyList<ShardSummary> shards, Func<int, string> deviceId)
    {
        double[] rates = [.. shards.SelectMany(shard => shard.Rates)];
        if (rates.Length == 0)
        {
            return new() { JainIndex = 1 };
        }

        CellSums sums = shards.Select(shard => shard.Sums).Aggregate(CellSums.Add);
        (double worstRate, int worst) = shards
            .Where(shard => shard.Rates.Length > 0)
            .Min(shard => (shard.Rates.Min(), shard.WorstDevice));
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
            WorstDevice = deviceId(worst),
            JainIndex = mean > 0 ? Math.Min(1, 1 / rates.Average(rate => rate / mean * (rate / mean))) : 1,
            RateP05 = ArrayStatistics.QuantileCustomInplace(rates, 0.05, QuantileDefinition.R7),
            Outage = sums.Outage / rates.Length,
            Solves = sums.Solves,
            Uncertified = sums.Gaps.Uncertified,
            MaxRelativeGap = sums.Gaps.MaxGap,
        };
    }
}
