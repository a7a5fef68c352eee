using WpMec.Formats.Input;
using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Layers;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Views;

namespace WpMec.Formats.Output.Plotting;

/// <summary>Puts the charts of one or more runs on common axes, at a size for a journal.</summary>
internal static class PlotFigure
{
    /// <summary>One column of a two-column page, and both: 3.5 in and 7.17 in.</summary>
    private const int ColumnWidth = 378, PageWidth = 774;
    private const int LeastPanelWidth = 200, LeastMapWidth = 250, LeastPanelHeight = 190;
    private const double Aspect = 0.7;

    public static Figure Of(IReadOnlyList<PlotData> runs, IReadOnlyList<string> names, Action<string> note)
    {
        PlotPlan first = runs[0].Plan;
        PlotRequest request = first.Request;
        List<string> variants = [];
        List<Chart> charts = [.. runs.SelectMany((run, index) =>
            new RunCharts(run, first, runs.Count > 1 ? names[index] : null, StyleOf).Charts())];
        if (first.Up is null)
        {
            charts = OnCommonAxes(request.Stack ? charts : Overlaid(charts), request, note);
        }

        charts = charts.ConvertAll(chart => request.Title is null ? chart
            : chart with { Title = chart.Title is null ? request.Title : request.Title + ": " + chart.Title });
        int width = PlotRequest.Pixels("--width", request.Width) ?? (charts.Count == 1 ? ColumnWidth : PageWidth);
        int fitting = Math.Clamp(width / (first.Up is null ? LeastPanelWidth : LeastMapWidth), 1, charts.Count);
        int rows = (charts.Count + fitting - 1) / fitting, columns = (charts.Count + rows - 1) / rows;
        int height = PlotRequest.Pixels("--height", request.Height) / rows
            ?? (int)Math.Max(LeastPanelHeight, Aspect * width / columns);
        return height < LeastPanelHeight / 2 ? throw new Place("--height").Error($"that is too low for {rows} rows of panels.")
            : new(charts, columns, width / columns, height);

        // A scheme keeps its colour and marker, and dashes then tell its variants apart.
        SeriesStyle StyleOf(Scheme? scheme, string variant)
        {
            variants.AddRange(variants.Contains(variant) ? [] : [variant]);
            SeriesStyle nth = SeriesStyle.Nth(variants.IndexOf(variant));
            return scheme is not { } known ? nth : variant.Length == 0 ? SeriesStyle.Of(known)
                : SeriesStyle.Of(known).Like(nth) with { Marker = SeriesStyle.Of(known).Marker };
        }
    }

    public static ChartAxis Scaled(ChartAxis axis, AxisRequest asked, IEnumerable<double> values) =>
        asked.Logarithmic is { } logarithmic ? axis with { Logarithmic = logarithmic }
        : axis.Unit.StartsWith("dB", StringComparison.Ordinal) ? axis
        : PlottedResult.Suiting(axis, values.Append(axis.Covers.Min));

    private static List<Chart> Overlaid(List<Chart> charts) =>
    [
        .. charts.GroupBy(chart => (chart.Title, chart.X.ShortName ?? chart.X.Name)).Select(same =>
            same.All(chart => (chart.X.Categories ?? []).SequenceEqual(same.First().X.Categories ?? []))
                ? same.First() with { Layers = [.. same.SelectMany(chart => chart.Layers)] }
                : throw new InputException($"the runs differ in {same.Key.Item2}. Choose common values with --where.")),
    ];

    private static List<Chart> OnCommonAxes(List<Chart> charts, PlotRequest request, Action<string> note)
    {
        Layer[] layers = [.. charts.SelectMany(chart => chart.Layers)];
        double[] ys = [.. layers.SelectMany(layer => layer.Values)];
        ChartAxis y = Scaled(charts[0].Y, request.Y, ys);
        y = y with { Covers = y.SpanOf([y.Covers.Min, y.Covers.Max, .. layers.SelectMany(layer => layer.Ys)]) };
        CheckLogarithmic("y", y, ys, note);
        return charts.ConvertAll(chart =>
        {
            ChartAxis x = chart.X with { Logarithmic = request.X.Logarithmic ?? chart.X.Logarithmic };
            CheckLogarithmic("x", x, [.. chart.Layers.SelectMany(layer => layer.Xs)], note);
            return chart with { X = x, Y = y };
        });
    }

    private static void CheckLogarithmic(string letter, ChartAxis axis, double[] values, Action<string> note)
    {
        int hidden = axis.Logarithmic ? values.Count(value => value <= 0) : 0;
        if (hidden > 0 && (axis.Categories is not null || !values.Any(value => value > 0)))
        {
            throw new Place("--log-" + letter).Error($"{axis.Name} has no positive values to put on a log axis.");
        }

        if (hidden > 0)
        {
            note($"Left off the logarithmic {letter} axis: {Wording.Count(hidden, "value")} of 0 or less.");
        }
    }
}
