using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sampling;

internal enum ViewKind
{
    /// <summary>No axis varies.</summary>
    Point,
    Lines,
    HeatMap,
    Scatter,

    /// <summary>A few named cases, side by side.</summary>
    Cases,
}

/// <summary>
/// Which points of a sweep a report shows, and how: one axis runs across the charts, a second makes their rows or
/// panels, and a selector picks a slice of the rest. The shown points are numbered in that order, the first axis fastest.
/// </summary>
internal sealed class SweepLayout
{
    public const int MostScatterPanels = 9, MostPanels = 4;

    // Together these keep a report under 5 MB even if its results are noise.
    private const int MostSlices = 12;
    private const int MostNamedCases = 12;
    private const int MostLinePoints = 3000, MostPointsOnALine = 400;
    private const int MostHeatMapSide = 128;
    private const int MostScatterMarkers = 9000, MostScatterPoints = 2000;

    private readonly List<SampledAxis> sliced;

    /// <param name="sharers">How many grids share the report, and so its slices.</param>
    public SweepLayout(SweepSpec spec, SweepGrid grid, int sharers)
    {
        (Grid, Sharers) = (grid, sharers);
        Axes.AddRange(grid.Axes.Select(axis => new SampledAxis(axis.Axis, axis.Stride, spec)));
        sliced = Axes.FindAll(axis => axis.Varies);
        Across = TakeLongest(axis => !axis.IsOrdered && axis.Axis.Count > MostPanels)
            ?? TakeLongest(axis => axis.IsOrdered)
            ?? TakeLongest(_ => true);
        Second = Across is { IsOrdered: true } ? TakeLongest(_ => true) : null;
        Kind = ChooseKind();
        ShareOutSlices();
        KeepWhatFits(spec.Schemes.Count);
    }

    /// <summary>In the sweep's order.</summary>
    public List<SampledAxis> Axes { get; } = [];

    public SweepGrid Grid { get; }

    public int Sharers { get; }

    public ViewKind Kind { get; }

    public SampledAxis? Across { get; }

    public SampledAxis? Second { get; }

    public int SliceCount { get; private set; } = 1;

    public int RowLength => Across?.Count ?? 1;

    public int SliceLength => RowLength * (Second?.Count ?? 1);

    public int Count => SliceCount * SliceLength;

    /// <summary>Where a shown point lies among the shown steps of an axis.</summary>
    public int Position(SampledAxis axis, int shown)
    {
        if (axis == Across || axis == Second)
        {
            return (axis == Across ? shown : shown / RowLength) % axis.Count;
        }

        int slice = shown / SliceLength;
        for (int later = sliced.Count - 1; later >= 0 && sliced[later] != axis; later--)
        {
            slice /= sliced[later].Count;
        }

        return slice % axis.Count;
    }

    /// <summary>A shown point's number in the sweep.</summary>
    public long PointOf(int shown)
    {
        long point = Grid.FirstPoint;
        foreach (SampledAxis axis in Axes)
        {
            point += axis.Steps[Position(axis, shown)] * axis.Stride;
        }

        return point;
    }

    /// <summary>Empty where there is no selector.</summary>
    public string DescribeSlice(int slice) => Describe(sliced, slice * SliceLength);

    /// <summary>Where a shown point lies within its slice.</summary>
    public string DescribePoint(int shown) => Describe(Axes.FindAll(axis => axis == Across || axis == Second), shown);

    private string Describe(List<SampledAxis> axes, int shown) =>
        string.Join(", ", axes.Select(axis => axis.Describe(Position(axis, shown))));

    /// <summary>The last of equals, since a sweep fills in along its last axis first.</summary>
    private SampledAxis? TakeLongest(Predicate<SampledAxis> suits)
    {
        SampledAxis? longest = null;
        foreach (SampledAxis axis in sliced.FindAll(suits))
        {
            longest = longest is null || axis.Axis.Count >= longest.Axis.Count ? axis : longest;
        }

        sliced.RemoveAll(axis => axis == longest);
        return longest;
    }

    private ViewKind ChooseKind() => Across switch
    {
        null => ViewKind.Point,
        { IsOrdered: true } => Second?.Axis.Count > MostPanels ? ViewKind.HeatMap : ViewKind.Lines,
        { VaryingColumns.Count: 0 } or { Axis: { Count: <= MostNamedCases, Labels.Count: > 0 } } => ViewKind.Cases,
        _ => ViewKind.Scatter,
    };

    /// <summary>Each axis in turn gets one more step, while the slices stay few enough.</summary>
    private void ShareOutSlices()
    {
        for (int steps = 2; steps <= MostSlices; steps++)
        {
            foreach (SampledAxis axis in sliced)
            {
                int others = SliceCount / axis.Count;
                if (others * steps * Sharers <= MostSlices)
                {
                    axis.Keep(steps);
                    SliceCount = others * axis.Count;
                }
            }
        }
    }

    private void KeepWhatFits(int schemeCount)
    {
        int slices = SliceCount * Sharers;
        int heatMapCells = MostHeatMapSide * MostHeatMapSide / slices;
        bool exactSpacing = Kind == ViewKind.HeatMap;
        Second?.Keep((int)Math.Sqrt(heatMapCells), exactSpacing);
        int rows = Second?.Count ?? 1;
        int scatterPanels = Math.Clamp(Across?.VaryingColumns.Count ?? 1, 1, MostScatterPanels);
        int most = Kind switch
        {
            ViewKind.Lines => Math.Min(MostPointsOnALine, MostLinePoints / slices / rows),
            ViewKind.HeatMap => Math.Min(MostPointsOnALine, heatMapCells / rows),
            ViewKind.Scatter => Math.Min(MostScatterPoints, MostScatterMarkers / (slices * scatterPanels * schemeCount)),
            _ => MostNamedCases,
        };
        Across?.Keep(most, exactSpacing);
    }
}
