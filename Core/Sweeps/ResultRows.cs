using System.Diagnostics.CodeAnalysis;
using WpMec.Stores;

namespace WpMec.Sweeps;

/// <summary>
/// The numbers of consecutive points of a sweep, a column at a time. A column holds the first scheme's
/// points, then the second's, and so on. NaN marks a value that does not exist, which files leave empty.
/// </summary>
[Experimental("WPMEC")]
public sealed class ResultRows(IReadOnlyList<string> names, int schemeCount, long firstPoint, int pointCount, double[] values)
{
    /// <summary>The steps of <see cref="Quantiles"/>: the least value, then each fiftieth up to the greatest.</summary>
    public const int QuantileSteps = 50;

    /// <summary>See <see cref="ResultColumns"/>.</summary>
    public IReadOnlyList<string> Names => names;

    public int SchemeCount => schemeCount;

    public long FirstPoint => firstPoint;

    public int PointCount => pointCount;

    /// <summary>Under fading, the objective's distribution for a scheme and a point, both counted within these rows.</summary>
    public Func<int, int, double[]>? Quantiles { get; init; }

    /// <summary>With stores, each scheme's chain after its last frame, for a point counted within these rows.</summary>
    public Func<int, StoreTally[]>? Stores { get; init; }

    /// <summary>The widest relative gap of the certificates behind these rows.</summary>
    public double MaxGap { get; set; }

    /// <summary>The highest transmit power, in W, of the answers that have no p_max; zero where none was stored.</summary>
    public double PeakPower { get; set; }

    /// <summary>One a row, unless each stands for many frames.</summary>
    public long Solves { get; set; } = (long)pointCount * schemeCount;

    /// <summary>A value for each point. <paramref name="scheme"/> is a position in the sweep's list of schemes.</summary>
    public Span<double> Column(int column, int scheme) =>
        values.AsSpan(((column * schemeCount) + scheme) * pointCount, pointCount);

    public Span<double> Column(string name, int scheme) =>
        Column(names.Index().First(column => column.Item == name).Index, scheme);

    public long CountUncertified()
    {
        double count = 0;
        for (int scheme = 0; scheme < schemeCount; scheme++)
        {
            Span<double> counts = Column(ResultColumns.Uncertified, scheme);
            foreach (double value in counts.ContainsAnyExcept(0) ? counts : [])
            {
                count += value;
            }
        }

        return (long)count;
    }

    /// <summary>Until a row is solved or copied, its count of uncertified solves does not exist.</summary>
    public void MarkUnsolved()
    {
        for (int scheme = 0; scheme < schemeCount; scheme++)
        {
            Column(ResultColumns.Uncertified, scheme).Fill(double.NaN);
        }
    }

    public int[] UnsolvedRows(int scheme)
    {
        double[] counts = [.. Column(ResultColumns.Uncertified, scheme)];
        return [.. Enumerable.Range(0, pointCount).Where(row => double.IsNaN(counts[row]))];
    }
}
