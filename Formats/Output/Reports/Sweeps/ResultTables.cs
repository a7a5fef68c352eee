using WpMec.Formats.Input;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Output.Reports.Views;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sweeps;

/// <summary>The short table of a sweep's report.</summary>
internal static class ResultTables
{
    private const int MostRows = 25;
    private const int MostLabelColumns = 2;

    public static void Add(HtmlPage page, SweepSample sample)
    {
        if (sample.Layout.Kind == ViewKind.Point)
        {
            AddEveryColumn(page, sample);
        }
        else
        {
            AddSomePoints(page, sample);
        }
    }

    private static void AddEveryColumn(HtmlPage page, SweepSample sample) => page.Table(
        ["Result", .. sample.Spec.Schemes.Select(Names.Name)],
        ResultColumns.Kept(sample.Spec).Where(column => !column.IsPaired || sample.Spec.Columns is not null)
            .OrderBy(column => sample.Spec.Objective != Objective.Sum && column != ResultColumns.Leading(sample.Spec))
            .Select(column => sample.Spec.Schemes
                .Select((_, scheme) => Readable.Number(sample.Column(column.Name, scheme)[0], DigitsOf(sample)))
                .Prepend(Titled(column.Name, column.Unit))));

    private static void AddSomePoints(HtmlPage page, SweepSample sample)
    {
        ResultColumn shown = ResultColumns.Leading(sample.Spec);
        Func<double, string> rate = RateFormat(sample, shown), gain = percent => Readable.Fixed(percent, 3);
        List<TableColumn> columns = [.. sample.Layout.Axes.SelectMany(axis => AxisColumns(sample.Layout, axis))];
        columns.AddRange(PlottedResult.Of(sample, shown).Series
            .Select(series => SeriesColumn(Titled(series.Label, shown.Unit), series, rate)));
        columns.AddRange(StoreColumns(sample, rate));
        columns.AddRange((sample.Has(ResultColumns.Maximised(sample.Spec)) ? PlottedResult.Gain(sample).Series : [])
            .Select(series => SeriesColumn($"gain {series.Label} (%)", series, gain)));

        long[] rows = SampledAxis.Spread(sample.Layout.Count, MostRows);
        long all = sample.Layout.Axes.Aggregate(1L, (points, axis) => points * axis.Axis.Count);
        string value = ObjectiveWording.Of(sample.Spec).Short;
        string extent = rows.Length < all ? $"{Readable.Count(rows.Length)} of the {Readable.Count(all)} points" : "every point";
        page.Paragraph(sample.Spec.Columns is not null ? $"Each scheme's {shown.Name} at {extent}."
            : sample.Spec.Fading is null ? $"Each scheme's {value} at {extent}. results.csv has the full allocations."
            : $"Each scheme's mean {value} at {extent}, with its 95 % confidence interval. results.csv has more.");
        page.Table(
            columns.Select(column => column.Header), rows.Select(row => columns.Select(column => column.Cell((int)row))));
    }

    /// <summary>Those of the first scheme.</summary>
    private static IEnumerable<TableColumn> StoreColumns(SweepSample sample, Func<double, string> rate)
    {
        string scheme = sample.SchemeCount > 1 ? sample.Spec.Schemes[0].Name() + ", " : "";
        (string Name, string Header, Func<double, string> Format)[] columns =
        [
            (StoreResults.Bound, "bound (bit/s)", rate),
            (StoreResults.WithoutStore, "without a store (bit/s)", rate),
            (StoreResults.Losses[0], "overflow (%)", Percent),
            (StoreResults.Losses[1], "leakage (%)", Percent),
        ];
        return columns.Where(column => sample.Has(column.Name) && sample.Has(StoreResults.Mean)).Select(column =>
            new TableColumn(scheme + column.Header, shown => column.Format(sample.Column(column.Name, 0)[shown])));

        static string Percent(double share) => Readable.Fixed(100 * share, 1);
    }

    private static IEnumerable<TableColumn> AxisColumns(SweepLayout layout, SampledAxis axis)
    {
        long Step(int shown) => axis.Steps[layout.Position(axis, shown)];

        return axis.Axis.Labels.Take(MostLabelColumns)
            .Select(labels => new TableColumn(labels.Name, shown => labels.Values[(int)Step(shown)]))
            .Concat(axis.Axis.Parameters.Select((parameter, column) =>
                new TableColumn(Titled(parameter.Name, axis.Quantities[column].Axis.Unit),
                    shown => Setting(axis.Quantities[column].Convert([axis.Axis.Value(Step(shown), column)])[0]))));

        static string Setting(double value) => double.IsPositiveInfinity(value) ? Wording.NoLimit : Readable.Number(value, 5);
    }

    /// <summary>The same decimals all down the table, so that digits line up, unless the rates differ hugely in size.</summary>
    private static Func<double, string> RateFormat(SweepSample sample, ResultColumn column)
    {
        Interval rates = Interval.Of(sample.Column(column.Name, scheme: 0));
        int digits = DigitsOf(sample);
        int decimals = Math.Max(0, digits - 1 - Readable.Exponent(rates.Max));
        return rates.Min >= 1 && rates.Max < 1000 * rates.Min
            ? rate => Readable.Fixed(rate, decimals)
            : rate => Readable.Number(rate, digits);
    }

    private static TableColumn SeriesColumn(string header, Series series, Func<double, string> format) =>
        new(header, shown =>
            format(series.Values[shown]) + (series.HalfWidths is { } halves ? " ± " + format(halves[shown]) : ""));

    /// <summary>A mean over frames is known less well than an optimum.</summary>
    private static int DigitsOf(SweepSample sample) => sample.Spec.Fading is null ? 7 : 5;

    private static string Titled(string name, string unit) => unit.Length == 0 ? name : $"{name} ({unit})";

    private sealed record TableColumn(string Header, Func<int, string> Cell);
}
