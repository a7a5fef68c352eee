using WpMec.Stores;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sampling;

/// <summary>The results at the points that a layout shows. Those that have not arrived are NaN.</summary>
internal sealed class SweepSample
{
    private const int DistributionsInASlice = 3, ChainsInASlice = 3;

    private static readonly string[] PlottedColumns =
        ["outage", "t0", "t1", "t2", "t3", StoreResults.Bound, StoreResults.WithoutStore, .. StoreResults.Losses];

    /// <summary>The shown points' numbers in the sweep, rising, and the same points' numbers in the layout.</summary>
    private readonly long[] points;
    private readonly int[] shownAs;

    /// <summary>By column and scheme; null where the report has no use for them.</summary>
    private readonly double[]?[] values;

    /// <summary>By shown point, then by scheme.</summary>
    private readonly double[][]?[] quantiles;
    private readonly long[] distributionOffsets;
    private readonly Dictionary<int, StoreTally?> stores;

    public SweepSample(SweepSpec spec, SweepLayout layout)
    {
        (Spec, Layout, Columns) = (spec, layout, [.. ResultColumns.Of(spec)]);
        points = new long[Layout.Count];
        shownAs = new int[Layout.Count];
        for (int shown = 0; shown < points.Length; shown++)
        {
            (points[shown], shownAs[shown]) = (Layout.PointOf(shown), shown);
        }

        Array.Sort(points, shownAs);
        quantiles = new double[Layout.Count][][];
        distributionOffsets = SampledAxis.Spread(Layout.SliceLength, DistributionsInASlice);
        stores = Enumerable.Range(0, spec.HasStores ? Layout.SliceCount : 0).SelectMany(ChooseChains)
            .ToDictionary(shown => shown, StoreTally? (_) => null);
        values = new double[Columns.Length * SchemeCount][];
        for (int index = 0; index < values.Length; index++)
        {
            if (IsKept(Columns[index / SchemeCount], index % SchemeCount))
            {
                Array.Fill(values[index] = new double[Layout.Count], double.NaN);
            }
        }
    }

    public SweepSpec Spec { get; }

    public SweepLayout Layout { get; }

    public string[] Columns { get; }

    public int SchemeCount => Spec.Schemes.Count;

    /// <summary>The slice in which results last arrived.</summary>
    public int LatestSlice { get; private set; }

    public static bool IsGain(string column) => column.StartsWith("gain_", StringComparison.Ordinal);

    /// <summary>A column's value at each shown point, for a position in the sweep's schemes; null if not kept.</summary>
    public double[]? Find(string column, int scheme) =>
        Array.IndexOf(Columns, column) is >= 0 and int index ? values[(index * SchemeCount) + scheme] : null;

    public bool Has(params string[] columns) => columns.All(Columns.Contains);

    public double[] Column(string column, int scheme) => Find(column, scheme) ?? throw new KeyNotFoundException(column);

    /// <summary>Each scheme's <see cref="ResultRows.Quantiles"/>, kept for the first, middle and last point of a slice.</summary>
    public double[][]? QuantilesAt(int shown) => quantiles[shown];

    /// <summary>The first scheme's chain, kept for a few points of each slice.</summary>
    public StoreTally? StoreAt(int shown) => stores.GetValueOrDefault(shown);

    public bool Wants(long firstPoint, int pointCount) => FirstFrom(firstPoint) < FirstFrom(firstPoint + pointCount);

    public void Add(ResultRows rows)
    {
        int end = FirstFrom(rows.FirstPoint + rows.PointCount);
        for (int next = FirstFrom(rows.FirstPoint); next < end; next++)
        {
            Copy(rows, (int)(points[next] - rows.FirstPoint), shownAs[next]);
        }
    }

    private void Copy(ResultRows rows, int row, int shown)
    {
        for (int index = 0; index < values.Length; index++)
        {
            values[index]?[shown] = rows.Column(index / SchemeCount, index % SchemeCount)[row];
        }

        LatestSlice = shown / Layout.SliceLength;
        if (rows.Quantiles is { } quantilesOf && Array.IndexOf(distributionOffsets, shown % Layout.SliceLength) >= 0)
        {
            var byScheme = new double[SchemeCount][];
            for (int scheme = 0; scheme < byScheme.Length; scheme++)
            {
                byScheme[scheme] = [.. quantilesOf(scheme, row)];
            }

            quantiles[shown] = byScheme;
        }

        if (rows.Stores is { } storesOf && stores.ContainsKey(shown))
        {
            stores[shown] = storesOf(row)[0];
        }
    }

    /// <summary>Spread over the slice's points that have a store. The smallest and the largest are seldom of interest.</summary>
    private IEnumerable<int> ChooseChains(int slice)
    {
        SweepCursor cursor = new(Spec);
        int[] storing = [.. Enumerable.Range(slice * Layout.SliceLength, Layout.SliceLength).Where(shown =>
        {
            cursor.MoveTo(Layout.PointOf(shown));
            return cursor.Parameters[Parameter.StoreCapacity] > 0;
        })];
        int count = Math.Min(storing.Length, ChainsInASlice);
        return Enumerable.Range(0, count).Select(share => storing[((2 * share) + 1) * storing.Length / (2 * count)]);
    }

    private bool IsKept(string column, int scheme) => Layout.Kind == ViewKind.Point
        || Spec.Columns is not null
        || column == ResultColumns.Maximised(Spec) || column == ResultColumns.Maximised(Spec) + "_ci95"
        || Array.IndexOf(PlottedColumns, column) >= 0
        || (scheme == 0 && IsGain(column));

    private int FirstFrom(long point)
    {
        int found = Array.BinarySearch(points, point);
        return found >= 0 ? found : ~found;
    }
}
