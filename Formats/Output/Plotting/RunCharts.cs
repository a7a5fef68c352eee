using WpMec.Formats.Input;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Output.Reports.Views;
using WpMec.Sweeps;
using Position = System.Collections.Immutable.ImmutableDictionary<WpMec.Formats.Output.Plotting.Facet, int>;

namespace WpMec.Formats.Output.Plotting;

/// <summary>The charts of one run. A position says which shown step of each axis is meant; the first unless it says.</summary>
/// <param name="first">The figure's first run, whose units all take.</param>
/// <param name="run">What the legend calls it, if there are several.</param>
/// <param name="styleOf">Gives each series its look, from its scheme and from what else sets it apart.</param>
internal sealed class RunCharts(PlotData data, PlotPlan first, string? run, Func<Scheme?, string, SeriesStyle> styleOf)
{
    private const int MostFullSizeMarkers = 60, LongestLabel = 24;

    private PlotPlan Plan => data.Plan;

    private PlotRequest Request => Plan.Request;

    private Facet Schemes => Plan.Selection.Schemes;

    /// <summary>Whether the results are the mean rate with stores and its bound, its rate without them, or both.</summary>
    private bool IsUnderBound => Plan.Results.Count > 1 && Plan.Results.Contains(StoreResults.Mean)
        && !Plan.Results.Except(StoreResults.RatesOf(Plan.Spec)).Any();

    /// <summary>Their axes are not yet linear or logarithmic, where that depends on all runs' values.</summary>
    public IEnumerable<Chart> Charts() => Plan.Up is { } up
        ? Maps(up)
        : from panel in Positions(Plan.Panels, Position.Empty)
          from x in Plan.Xs
          select Request.Stack ? Pile(x, panel) : Lines(x, panel);

    private IEnumerable<Position> Positions(List<Facet> facets, Position within) => facets
        .Aggregate((IEnumerable<Position>)[within], (positions, facet) => positions.SelectMany(at => Steps(facet, at)))
        .Where(position => !(facets.Contains(Schemes) && Plan.Results is [PlotPlan.Gain] && SchemeAt(position) == 0));

    private static IEnumerable<Position> Steps(Facet facet, Position within) =>
        facet.Sampled.Steps.Select((_, step) => within.SetItem(facet, step));

    private static string? Joined(params IEnumerable<string?> parts) =>
        string.Join(", ", parts.OfType<string>()) is { Length: > 0 } text ? text : null;

    private int SchemeAt(Position position) => (int)Schemes.Sampled.Steps[position.GetValueOrDefault(Schemes)];

    private string? Describe(IEnumerable<Facet> facets, Position position) => Joined(facets.Select(facet =>
        (facet == Schemes && Plan.Results is [PlotPlan.Gain] ? "over " : "") + facet.Sampled.Describe(position[facet])));

    private Chart Lines(string x, Position panel)
    {
        (ChartAxis across, double[] xs) = Place(Plan.Along, x, Request.X, "--x-unit");
        ShownQuantity up = Quantity(Plan.Results, Request.Y, "--y-unit");
        List<Layer> layers = [];
        foreach (Position series in Positions(Plan.By, panel))
        {
            foreach (string y in Plan.Results)
            {
                bool isNamed = Plan.Results.Count > 1 && !IsUnderBound;
                string? rest = Joined(run, Describe(Plan.By.Except([Schemes]), series), isNamed ? y : null);
                bool byScheme = Plan.By.Contains(Schemes);
                SeriesStyle style = styleOf(byScheme ? Plan.Spec.Schemes[SchemeAt(series)] : null, rest ?? "");
                (double[] values, double[] halves) = (Along(series, y), Along(series, y, "_ci95"));
                double[] along = xs.Length > 0 ? xs : Quantity([x], Request.X, "--x-unit").Convert(Along(series, x));
                string? label = Joined(byScheme ? Describe([Schemes], series) : null, rest);
                (label, style) = IsUnderBound ? UnderBound(y, label, style) : (label, style);
                layers.Add(new LineLayer(along, up.Convert(values), Suited(style))
                {
                    Label = label,
                    HalfWidths = Array.Exists(halves, half => half > 0) ? up.Convert(halves) : null,
                });
            }
        }

        return new(across, up.Axis, layers) { Title = Describe(Plan.Panels, panel) };
    }

    /// <summary>A series keeps its colour for all three rates, and the legend explains the two kinds of dashes once.</summary>
    private (string Label, SeriesStyle Style) UnderBound(string y, string? label, SeriesStyle style)
    {
        return y switch
        {
            StoreResults.Bound => ("bound on any policy", Beside([7, 5], ScottPlot.MarkerShape.HorizontalBar)),
            StoreResults.WithoutStore => ("without a store", Beside([0.5f, 4], ScottPlot.MarkerShape.Eks)),
            _ => (label ?? "with the stores", style with { Pen = new(style.Colour, 2) }),
        };

        SeriesStyle Beside(float[] dashes, ScottPlot.MarkerShape shape) =>
            new(style.Colour, new(style.Colour, 1.4f, dashes), Plan.Along.Sampled.IsOrdered ? null : new(shape, 4));
    }

    private SeriesStyle Suited(SeriesStyle style) => Plan.Along.Sampled.IsOrdered ? style
        : Plan.Along.Sampled.Count <= MostFullSizeMarkers ? style.MarkersOnly : style.Dots;

    private Chart Pile(string x, Position panel)
    {
        (ChartAxis across, double[] xs) = Place(Plan.Along, x, Request.X, "--x-unit");
        if (xs.Length == 0 || (across.Categories is null && !Plan.Along.Sampled.IsOrdered))
        {
            throw new Place("--stack").Error("--x must be a swept parameter or a label.");
        }

        ShownQuantity up = Quantity(Plan.Results, Request.Y, "--y-unit");
        IEnumerable<StackPart> parts = Plan.Results.Select((y, index) =>
        {
            (string label, SeriesStyle style) = PlottedResult.FramePart(y) ?? (y, SeriesStyle.Nth(index));
            return new StackPart(label, style.Colour, up.Convert(Along(panel, y)));
        });
        return new(across, up.Axis, StackLayer.Pile(xs, parts, bars: !Plan.Along.Sampled.IsOrdered))
        {
            Title = Joined(run, Describe(Plan.Panels, panel)),
        };
    }

    private IEnumerable<Chart> Maps(Facet upward)
    {
        GridAxis[] acrosses = [.. Plan.Xs.Select(x => Grid(Plan.Along, x, Request.X, "--x-unit"))];
        GridAxis up = Grid(upward, Request.Y.Columns is [string y] ? y : upward.Name, Request.Y, "--y-unit");
        ShownQuantity colours = Quantity(Plan.Results, Request.Z, "--z-unit");
        (Position Panel, GridAxis Across, string Z, double[] Values)[] maps =
        [
            .. from panel in Positions(Plan.Panels, Position.Empty)
               from across in acrosses
               from z in Plan.Results
               select (panel, across, z, colours.Convert([.. Steps(upward, panel).SelectMany(row => Along(row, z))])),
        ];

        // Rates share their colours, to be compared. Gains and shares differ too much in size for that.
        Scale? shared = Plan.Results.All(IsRate) ? ColoursOf([.. maps.SelectMany(map => map.Values)]) : null;
        return maps.Select(map =>
        {
            string? part = Plan.Results.Count > 1 ? PlottedResult.FramePart(map.Z)?.Label ?? map.Z : null;
            HeatLayer layer = new(map.Values, map.Across, up, shared ?? ColoursOf(map.Values));
            return new Chart(map.Across.Axis, up.Axis, [layer]) { Title = Joined(run, Describe(Plan.Panels, map.Panel), part) };
        });

        Scale ColoursOf(double[] values)
        {
            ChartAxis axis = PlotFigure.Scaled(colours.Axis, Request.Z, values);
            return new(axis, axis.SpanOf(values));
        }
    }

    private bool IsRate(string column) => AxisOf(column).Unit == PlottedResult.WscrAxis.Unit;

    private GridAxis Grid(Facet facet, string name, AxisRequest asked, string flag)
    {
        (ChartAxis axis, double[] centres) = Place(facet, name, asked, flag);
        return asked.Logarithmic is null ? GridAxis.Of(axis, centres)
            : throw new InputException("a heat map's axes are spaced as they were swept. --log-z sets its colours.");
    }

    /// <returns>No places if the name is a result's, since those differ between series.</returns>
    private (ChartAxis Axis, double[] Places) Place(Facet facet, string name, AxisRequest asked, string flag)
    {
        if (!facet.Names.Contains(name))
        {
            return (Quantity([name], asked, flag).Axis, []);
        }

        SampledAxis sampled = facet.Sampled;
        if (facet.ColumnOf(name) is >= 0 and int column)
        {
            ShownQuantity shown = ShownQuantity.Of(facet.Axis.Parameters[column], first.Spec, asked.Unit, flag);
            return (Labelled(sampled.ToChartAxis(column, shown), asked), sampled.Values(column, shown));
        }

        LabelColumn? labels = facet.Axis.Labels.FirstOrDefault(label => label.Name == name);
        string[] names = [.. sampled.Steps.Select(step =>
            Readable.Shorten(labels?.Values[(int)step] ?? Readable.Count(step + 1), LongestLabel))];
        return (Labelled(new(name) { Categories = names }, asked), [.. names.Select((_, place) => (double)place)]);
    }

    private static ChartAxis Labelled(ChartAxis axis, AxisRequest asked) =>
        asked.Label is null ? axis : axis with { Name = asked.Label, ShortName = null };

    private ShownQuantity Quantity(IReadOnlyList<string> columns, AxisRequest asked, string flag)
    {
        ChartAxis axis = AxisOf(columns[0]);
        if (columns.FirstOrDefault(column => AxisOf(column).Unit != axis.Unit) is { } other)
        {
            throw new InputException($"{columns[0]} and {other} have different units, so they cannot share an axis.");
        }

        axis = columns.Count == 1 ? axis
            : columns.All(column => PlottedResult.FramePart(column) is not null) ? new("Time in a frame", axis.Unit)
            : IsUnderBound && columns == Plan.Results ? AxisOf(StoreResults.Mean)
            : IsRate(columns[0]) ? new("Computation rate", axis.Unit) : new(string.Join(", ", columns), axis.Unit);
        ShownQuantity shown = ShownQuantity.Of(Labelled(axis, asked), asked.Unit, flag);
        return shown.IsDecibel && (Request.Stack || columns.Any(column => data.Columns.Contains(column + "_ci95")))
            ? throw new Place(flag).Error("bands and stacks cannot be drawn in decibels.")
            : shown;
    }

    private ChartAxis AxisOf(string column)
    {
        SweepSpec spec = Plan.Spec;
        return column == PlotPlan.Gain ? PlottedResult.GainAxis(spec)
            : column == "outage" ? PlottedResult.OutageAxis
            : column != ResultColumns.Maximised(spec)
                ? new(column, ResultColumns.Kept(spec).First(kept => kept.Name == column).Unit)
            : spec.Fading is null ? PlottedResult.AxisOf(spec.Objective)
            : new("Mean " + ObjectiveWording.Of(spec).Short, "bit/s");
    }

    /// <summary>A result at each shown step of the axis across the figure.</summary>
    /// <param name="suffix">Empty for the value itself.</param>
    private double[] Along(Position within, string column, string suffix = "")
    {
        Facet along = Plan.Along;
        long start = Plan.Selection.Grid.FirstPoint + Plan.Selection.Facets.Where(facet => facet != along)
            .Sum(facet => facet.Sampled.Steps[within.GetValueOrDefault(facet)] * facet.Sampled.Stride);
        int scheme = SchemeAt(within);
        return Array.ConvertAll(
            along.Sampled.Steps,
            step => Value(start + (step * along.Sampled.Stride), along == Schemes ? (int)step : scheme, column, suffix));
    }

    private double Value(long point, int scheme, string column, string suffix)
    {
        if (column != PlotPlan.Gain)
        {
            return data[point, scheme, column + suffix];
        }

        (string paired, string rate) = (ResultColumns.GainOver(Plan.Spec.Schemes[scheme]), ResultColumns.Maximised(Plan.Spec));
        return 100 * (suffix.Length > 0 || data.Columns.Contains(paired) ? data[point, 0, paired + suffix]
            : PlottedResult.GainOf(data[point, 0, rate], data[point, scheme, rate]));
    }
}
