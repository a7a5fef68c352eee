using WpMec.Formats.Plots;
using WpMec.Formats.Reports.Sampling;

namespace WpMec.Formats.Reports;

/// <summary>The short table of a sweep's report.</summary>
internal static class ResultTables
{
    private const int MostRows = 25;
    private const int MostLabelColumns = 2;
    private const int Digits = 7;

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
        sample.Columns.Select(column =>
            sample.Spec.Schemes.Select((_, scheme) => Readable.Number(sample.Column(column, scheme)[0], Digits)).Prepend(WithUnit(column))));

    private static void AddSomePoints(HtmlPage page, SweepSample sample)
    {
        Measure wscr = Measure.Wscr(sample);
        List<TableColumn> columns = [.. sample.Layout.Axes.SelectMany(axis => AxisColumns(sample.Layout, axis))];
        columns.AddRange(wscr.Series.Select(series => new TableColumn(series.Label + " (bit/s)", Cells(series, decimalsAtUnity: 6))));
        columns.AddRange(Measure.Gain(sample).Series.Select(series => new TableColumn($"gain {series.Label} (%)", Cells(series, 3))));

        long[] rows = SampledAxis.Spread(sample.Layout.Count, MostRows);
        string points = Readable.Count(sample.Spec.Points);
        string extent = rows.Length < sample.Spec.Points ? $"{Readable.Count(rows.Length)} of the {points} points" : "every point";
        page.Paragraph(sample.Spec.Fading is null
            ? $"Each scheme's WSCR at {extent}. results.csv has the full allocations."
            : $"Each scheme's mean WSCR at {extent}, with its 95 % confidence interval. results.csv has more.");
        page.Table(columns.Select(column => column.Header), rows.Select(shown => columns.Select(column => column.Cell((int)shown))));
    }

    private static IEnumerable<TableColumn> AxisColumns(SweepLayout layout, SampledAxis axis)
    {
        long Step(int shown) => axis.Steps[layout.Position(axis, shown)];

        return axis.Axis.Labels.Take(MostLabelColumns)
            .Select(labels => new TableColumn(labels.Name, shown => labels.Values[(int)Step(shown)]))
            .Concat(axis.Axis.Parameters.Select((parameter, column) =>
                new TableColumn(Titled(parameter.Name, parameter.Unit), shown => Readable.Number(axis.Axis.Value(Step(shown), column), 5))));
    }

    /// <summary>The same decimals all down a column, so that its digits line up, unless its values differ hugely in size.</summary>
    private static Func<int, string> Cells(Series series, int decimalsAtUnity)
    {
        Interval span = Interval.Of(series.Values);
        int decimals = Math.Max(0, decimalsAtUnity - Math.Max(0, Readable.Exponent(Math.Max(-span.Min, span.Max))));
        bool aligned = decimalsAtUnity < Digits - 1 || (span.Min >= 1 && span.Max < 1000 * span.Min);
        return shown => Format(series.Values[shown], Digits) + (series.HalfWidths is { } halves ? " ± " + Format(halves[shown], 2) : "");

        string Format(double value, int digits) => aligned ? Readable.Fixed(value, decimals) : Readable.Number(value, digits);
    }

    private static string WithUnit(string column) => Titled(column, column switch
    {
        "upper_bound" or ['w', ..] or ['x', ..] => "bit/s",
        ['b', ..] => "bit",
        ['t', ..] => "s",
        ['p', ..] => "W",
        ['f', ..] => "Hz",
        ['e', ..] => "bit/J",
        _ => "",
    });

    private static string Titled(string name, string unit) => unit.Length == 0 ? name : $"{name} ({unit})";

    private sealed record TableColumn(string Header, Func<int, string> Cell);
}
