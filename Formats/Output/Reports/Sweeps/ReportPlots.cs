using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Plotting;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Store;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sweeps;

/// <summary>
/// The files of a report's figures. Each is drawn by the code of <c>wpmec plot</c>, from the rows as they stream past, so the
/// command that the report shows gives the same bytes.
/// </summary>
internal sealed class ReportPlots
{
    public const string Folder = "figures", TimeSplit = "time-split", Distribution = "distribution";
    public const string UnderBound = "bound", OverTime = "stores";

    private readonly Dictionary<string, PlotData> plotted = [];
    private readonly Dictionary<string, Figure> others = [];

    public ReportPlots(IEnumerable<SweepSample> samples)
    {
        foreach (SweepSample sample in samples)
        {
            List<Facet> facets = new Selection(sample.Spec, GridFilter(sample)).Facets;
            for (int slice = 0; slice < sample.Layout.SliceCount; slice++)
            {
                foreach (string subject in Subjects(sample))
                {
                    PlotRequest request = subject == UnderBound
                        ? RequestUnderBound(sample, facets, slice)
                        : Request(sample, facets, slice, subject);
                    plotted[FileOf(sample, slice, subject)] = new(new(sample.Spec, request));
                }
            }
        }
    }

    /// <summary>Where the user named the columns, a few beside the objective: few, to keep the report under 5 MB.</summary>
    public static IEnumerable<ResultColumn> ChosenColumns(SweepSpec spec) => ResultColumns.Kept(spec)
        .Where(column => spec.Columns?.Contains(column.Name) == true)
        .Where(column => column.Name != ResultColumns.Maximised(spec) && column.Name != ResultColumns.Maximised(spec) + "_ci95")
        .Take(spec.Columns?.Count > 4 ? 1 : 3);

    /// <summary>Whether the figure under the bound has every mean rate of a slice, so that one without it adds nothing.</summary>
    public static bool BoundShowsAll(SweepSample sample) =>
        HasBound(sample) && sample.SchemeCount == 1 && sample.Layout.Second is null;

    public void Add(ResultRows rows)
    {
        foreach (PlotData data in plotted.Values)
        {
            data.Add(rows);
        }
    }

    /// <summary>The charts of a figure that the report shows just as its command draws it; none if there is no such.</summary>
    public List<Chart> ChartsOf(SweepSample sample, int slice, string subject) =>
        plotted.TryGetValue(FileOf(sample, slice, subject), out PlotData? data)
            ? [.. PlotFigure.Of([data], [], note: _ => { }).Charts]
            : [];

    /// <summary>A figure that no command draws is saved as the report shows it.</summary>
    public (string File, string? Command) Save(SweepSample sample, int slice, string subject, Figure shown)
    {
        string file = FileOf(sample, slice, subject);
        if (plotted.TryGetValue(file, out PlotData? data))
        {
            return (file, data.Plan.Request.Command(file));
        }

        others[file] = shown;
        return (file, null);
    }

    public void Write(string directory)
    {
        Directory.CreateDirectory(Path.Combine(directory, Folder));
        foreach (string file in plotted.Keys.Concat(others.Keys))
        {
            byte[] pdf = (others.GetValueOrDefault(file) ?? PlotFigure.Of([plotted[file]], [], note: _ => { })).ToPdf();
            AtomicFile.Write(Path.Combine(directory, file), stream => stream.Write(pdf));
        }
    }

    private static bool HasBound(SweepSample sample) => sample.Has(StoreResults.Mean, StoreResults.Bound);

    private static string FileOf(SweepSample sample, int slice, string subject) => $"{Folder}/{subject}"
        + (sample.Layout.Grid.Number is { } grid ? "-grid" + grid : "")
        + (sample.Layout.SliceCount > 1 ? "-" + Readable.Count(slice + 1) : "") + ".pdf";

    private static string[] GridFilter(SweepSample sample) =>
        sample.Layout.Grid.Number is { } grid ? [SweepGrid.Column + "=" + grid] : [];

    private static IEnumerable<string> Subjects(SweepSample sample)
    {
        string maximised = ResultColumns.Maximised(sample.Spec);
        (string Subject, bool IsShown)[] subjects =
        [
            (maximised, sample.Has(maximised) && !BoundShowsAll(sample)),
            (UnderBound, HasBound(sample)),
            (PlotPlan.Gain, sample.Has(maximised) && sample.SchemeCount > 1),
            ("outage", sample.Has("outage") && sample.Spec.OutageBelow is not null),
            (TimeSplit, sample.Has("t0", "t1", "t2", "t3") && sample.Layout.Kind is not (ViewKind.Scatter or ViewKind.Cases)),
        ];
        return subjects.Where(subject => subject.IsShown).Select(subject => subject.Subject)
            .Union(ChosenColumns(sample.Spec).Select(column => column.Name));
    }

    /// <summary>
    /// Lines against the stores' size, if the slice has that axis. Its other axis makes panels for the first scheme: of all its
    /// values, or where a heat map shows it, of the first, the middle and the last.
    /// </summary>
    private static PlotRequest RequestUnderBound(SweepSample sample, List<Facet> facets, int slice)
    {
        PlotRequest mean = Request(sample, facets, slice, StoreResults.Mean);
        PlotRequest rates = mean with { Y = new(StoreResults.RatesOf(sample.Spec)), Z = new(), By = [] };
        if (sample.Layout is not { Across: { } across, Second: { } second })
        {
            bool schemesFit = sample.SchemeCount > 1 && sample.Layout.Kind is ViewKind.Lines or ViewKind.Cases;
            return rates with { Panels = schemesFit ? "scheme" : null };
        }

        (across, second) = second.SizesStores ? (second, across) : (across, second);
        Facet panels = facets[sample.Layout.Axes.IndexOf(second)];
        long[] positions = SampledAxis.Spread(second.Count, second.Count <= SweepLayout.MostPanels ? second.Count : 3);
        long[] steps = Array.ConvertAll(positions, position => second.Steps[position]);
        return rates with
        {
            X = new(facets[sample.Layout.Axes.IndexOf(across)].Name),
            Panels = panels.Name,
            Where =
            [
                .. mean.Where,
                .. steps.Length < second.Axis.Count ? panels.FiltersForAny(steps) : [],
                .. sample.SchemeCount > 1 ? ["scheme=" + sample.Spec.Schemes[0].Name()] : Array.Empty<string>(),
            ],
        };
    }

    private static PlotRequest Request(SweepSample sample, List<Facet> facets, int slice, string subject)
    {
        SweepLayout layout = sample.Layout;
        bool isSplit = subject == TimeSplit, isMap = layout.Kind == ViewKind.HeatMap;
        AxisRequest results = isSplit ? new("t0", "t1", "t2", "t3") : new(subject);
        string? second = layout.Second is null ? null : FacetOf(layout.Second).Name;
        bool isLone = !isSplit && sample.SchemeCount == (subject == PlotPlan.Gain ? 2 : 1);
        return new()
        {
            X = layout.Across is null ? new("scheme")
                : layout.Kind != ViewKind.Scatter ? new(FacetOf(layout.Across).Name)
                : new([.. layout.Across.VaryingColumns.Take(SweepLayout.MostScatterPanels)
                    .Select(column => layout.Across.Axis.Parameters[column].Name)]),
            Y = isMap ? new(second!) : results,
            Z = isMap ? results : new(),
            By = !isMap && isLone && second is not null ? [second] : [],
            Panels = isMap || isLone ? null : second,
            Stack = isSplit && !isMap,
            Where =
            [
                .. GridFilter(sample),
                .. layout.Axes.Where(axis => axis.Varies && axis != layout.Across && axis != layout.Second)
                    .SelectMany(axis => FacetOf(axis).FiltersFor(axis.Steps[layout.Position(axis, slice * layout.SliceLength)])),
                .. isSplit && layout.Across is not null && sample.SchemeCount > 1
                    ? ["scheme=" + sample.Spec.Schemes[0].Name()]
                    : Array.Empty<string>(),
            ],
        };

        Facet FacetOf(SampledAxis axis) => facets[layout.Axes.IndexOf(axis)];
    }
}
