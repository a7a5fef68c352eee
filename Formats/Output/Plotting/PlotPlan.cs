using WpMec.Formats.Input;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Plotting;

/// <summary>
/// The part that each axis of a sweep plays in a figure, and so the points that it needs. This follows from the
/// specification alone, so the results can stream past.
/// </summary>
internal sealed class PlotPlan
{
    /// <summary>The first scheme's gain over each other one, which is worked out from the objective.</summary>
    public const string Gain = "gain";

    private const int MostPointsOnALine = 2000, MostHeatMapSide = 256, MostCategories = 12;
    private const int MostSeries = 24, MostPanels = 12, MostSeriesUnasked = 6;

    private readonly List<Facet> free;

    public PlotPlan(SweepSpec spec, PlotRequest request)
    {
        (Selection, Request) = (new(spec, request.Where), request);
        free = Selection.Facets.FindAll(facet => facet.Count > 1);
        By = [.. request.By.Select(name => Take(Selection.Named("--by", name)))];
        Panels = request.Panels is null ? [] : [Take(Selection.Named("--panels", request.Panels))];
        Up = request.Y.Columns is [not Gain and string y] && Selection.Find(y) is { } up ? Take(up) : null;
        Along = Take(request.X.Columns.Select(Selection.Find).FirstOrDefault(facet => facet is not null) ?? ChooseAlong());
        Xs = request.X.Columns.Count > 0 ? request.X.Columns : DefaultXs();
        PlaceTheRest();
        IReadOnlyList<string> results = (Up is null ? request.Y : request.Z).Columns;
        Results = results.Count > 0 ? results : DefaultResults();
        Check();
        Thin();
    }

    public Selection Selection { get; }

    public PlotRequest Request { get; }

    public SweepSpec Spec => Selection.Spec;

    /// <summary>The axis whose steps make a line.</summary>
    public Facet Along { get; }

    /// <summary>A heat map's second axis.</summary>
    public Facet? Up { get; private set; }

    public List<Facet> By { get; }

    public List<Facet> Panels { get; }

    /// <summary>A panel for each.</summary>
    public IReadOnlyList<string> Xs { get; }

    public IReadOnlyList<string> Results { get; }

    /// <summary>Those of results.csv that the figure may read.</summary>
    public string[] Columns =>
    [
        .. Xs.Concat(Results)
            .SelectMany(name => name != Gain ? [name]
                : Spec.Schemes.Select(ResultColumns.GainOver).Append(ResultColumns.Maximised(Spec)))
            .SelectMany(name => new[] { name, name + "_ci95" }).Intersect(ResultColumns.Of(Spec)),
    ];

    public IEnumerable<string> Thinned => Selection.Facets.Where(facet => facet.Sampled.Count < facet.Count)
        .Select(facet => $"{Wording.Count(facet.Sampled.Count)} of the {Wording.Count(facet.Count)} values of {facet.Name}");

    /// <summary>Every shown point's number in the sweep, rising.</summary>
    public long[] Points()
    {
        IEnumerable<long> points = [Selection.Grid.FirstPoint];
        foreach (Facet facet in Selection.Facets.Where(facet => facet != Selection.Schemes))
        {
            points = points.SelectMany(point => facet.Sampled.Steps.Select(step => point + (step * facet.Sampled.Stride)));
        }

        long[] sorted = [.. points];
        Array.Sort(sorted);
        return sorted;
    }

    private Facet Take(Facet facet)
    {
        free.Remove(facet);
        return facet;
    }

    /// <summary>The longest, and the last of equals. A few cases make better series than an axis.</summary>
    private Facet ChooseAlong() => Enumerable.Reverse(free).Where(facet => facet != Selection.Schemes)
        .OrderByDescending(facet => facet.Sampled.IsOrdered || facet.Count > MostSeriesUnasked)
        .ThenByDescending(facet => facet.Count).FirstOrDefault() ?? Selection.Schemes;

    private string[] DefaultXs() => Along.Sampled.IsOrdered || Along.Sampled.VaryingColumns.Count == 0
        || (Along.Axis.Labels.Count > 0 && Along.Count <= MostCategories)
        ? [Along.Name]
        : [.. Along.Sampled.VaryingColumns.Take(MostPanels / 2).Select(column => Along.Axis.Parameters[column].Name)];

    /// <summary>Against a store's size, the rate lies between that without a store and its bound.</summary>
    private string[] DefaultResults() =>
        Along.Sampled.SizesStores && Up is null && !Request.Stack && StoreResults.RatesOf(Spec) is [_, ..] rates
            ? rates
            : [ResultColumns.Leading(Spec).Name];

    private void PlaceTheRest()
    {
        bool schemesVary = free.Remove(Selection.Schemes);
        if (free is [Facet last] && Up is null && By.Count == 0 && !Request.Stack)
        {
            bool isMap = Request.Z.Columns.Count > 0 || (last.Count > MostSeriesUnasked && Request.Y.Columns.Count == 0);
            Up = isMap && Xs.Count == 1 ? Take(last) : null;
            By.AddRange(Up is null && last.Count <= MostSeriesUnasked ? [Take(last)] : []);
        }

        if (schemesVary)
        {
            (Up is not null || Request.Stack ? Panels : By).Insert(0, Selection.Schemes);
        }

        if (free.Count > 0)
        {
            throw new InputException($"with {Along.Name} across the figure, these axes still need a --where: "
                + $"{string.Join("; ", free.Select(facet => facet.Outline))}. "
                + $"Add, say, --where \"{free[0].FiltersFor(0).First()}\", "
                + "or give an axis to --by, --panels or (for a heat map) --y.");
        }
    }

    private void Check()
    {
        string[] known = [.. ResultColumns.Of(Spec), .. HasGain() ? [Gain] : Array.Empty<string>()];
        if (Results.Concat(Xs.Except(Along.Names)).FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            throw new InputException(Selection.Find(unknown) is null
                ? Spelling.Unknown("column", unknown, [.. Selection.AxisNames, .. known])
                : $"{unknown} is an axis of its own. --x and --y each take one axis, or results.");
        }

        Facet[] placed = [Along, .. By, .. Panels, .. Up is null ? [] : new[] { Up }];
        string? fault =
            placed.GroupBy(facet => facet).FirstOrDefault(uses => uses.Count() > 1) is { } twice
                ? $"{twice.Key.Name} can take only one of --x, --y, --by and --panels."
            : Up is null && Request.Z is not { Columns.Count: 0, Logarithmic: null, Unit: null, Label: null }
                ? "--z and its flags are for a heat map. Give an axis to --x and another to --y."
            : Up is not null && (By.Count > 0 || Request.Stack || !Along.Names.Contains(Xs[0]) || Xs.Count > 1)
                ? "a heat map has an axis for --x and one for --y, and no series. Use --panels in place of --by or --stack."
            : Request.Stack && By.Count > 0 ? "--stack piles up the columns of --y. Use --panels in place of --by."
            : Size(By) > MostSeries ? $"--by would draw {Size(By):N0} series, and {MostSeries} fit. Choose some with --where."
            : Size(Panels) > MostPanels ? $"that is {Size(Panels):N0} panels, and {MostPanels} fit. Choose some with --where."
            : Results.Contains(Gain) && Selection.Schemes.Count == 1 && OnlyFirstScheme()
                ? $"gain compares {Spec.Schemes[0].Name()} with another scheme, and --where leaves none."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }

        static double Size(List<Facet> facets) => facets.Aggregate(1.0, (size, facet) => size * facet.Count);
    }

    private bool OnlyFirstScheme()
    {
        Selection.Schemes.Keep(1);
        return Selection.Schemes.Sampled.Steps[0] == 0;
    }

    private bool HasGain() => Spec.Schemes.Count > 1 && ResultColumns.Of(Spec).Contains(ResultColumns.Maximised(Spec));

    private void Thin()
    {
        Selection.Facets.ForEach(facet => facet.Keep(MostSeries));
        int column = Along.ColumnOf(Xs[0]);
        Along.Keep(Up is null ? MostPointsOnALine : MostHeatMapSide, Up is not null, Sorts(Along, column));
        Up?.Keep(MostHeatMapSide, exactSpacing: true, Sorts(Up, Request.Y.Columns is [string y] ? Up.ColumnOf(y) : -1));

        static int? Sorts(Facet facet, int column) => column >= 0 && facet.Count > 1 ? column : null;
    }
}
