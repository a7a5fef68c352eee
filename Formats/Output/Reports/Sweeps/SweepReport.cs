using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Output.Reports.Views;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sweeps;

/// <summary>The sections of a sweep's report.html.</summary>
internal sealed class SweepReport(SweepSample sample)
{
    private readonly HtmlPage page = new(sample.Spec.Name);

    private SweepSpec Spec => sample.Spec;

    private SweepLayout Layout => sample.Layout;

    private string Maximised => ResultColumns.Maximised(Spec);

    public string Render(string specJson, IReadOnlyList<(string Label, string Value)> facts, string? warning)
    {
        page.Facts(facts);
        if (warning is not null)
        {
            page.Note(warning);
        }

        NoteWhatIsLeftOut();
        if (Layout.Kind == ViewKind.Point)
        {
            AddTable();
            AddFigures(slice: 0);
        }
        else
        {
            AddSlices();
            AddTable();
        }

        page.Heading("Specification");
        page.Code(SpecOutline.Of(specJson));
        return page.ToString();
    }

    private void NoteWhatIsLeftOut()
    {
        List<SampledAxis> thinned = Layout.Axes.FindAll(axis => axis.Count < axis.Axis.Count);
        if (thinned.Count > 0)
        {
            string steps = string.Join("; ", thinned.Select(axis =>
                $"{Readable.Count(axis.Count)} of {Readable.Count(axis.Axis.Count)} "
                + (axis.IsOrdered ? "values of " + axis.Axis.Parameters[axis.LeadingColumn].Name : "cases")));
            page.Note($"This report shows an evenly spread subsample: {steps}. results.csv has every point.");
        }

        if (Layout is { Kind: ViewKind.Scatter, Across.VaryingColumns.Count: > SweepLayout.MostScatterPanels })
        {
            page.Note($"The figures show the first {Readable.Count(SweepLayout.MostScatterPanels)} parameters that vary.");
        }
    }

    private void AddSlices()
    {
        if (Layout.SliceCount == 1)
        {
            AddFigures(slice: 0);
        }
        else
        {
            page.Selector([.. Enumerable.Range(0, Layout.SliceCount).Select(Layout.DescribeSlice)], AddFigures);
        }
    }

    private void AddFigures(int slice)
    {
        SliceView view = SliceView.Of(sample, slice);
        ObjectiveWording value = ObjectiveWording.Of(Spec);
        bool fading = Spec.Fading is not null;
        string intervals = !fading || Layout.Kind == ViewKind.HeatMap ? ""
            : (Layout.Kind == ViewKind.Lines ? " Bands" : " Bars") + " are 95 % confidence intervals, where wide enough to see.";

        if (sample.Has(Maximised))
        {
            AddSection("Computation rate", view.Charts(PlottedResult.Maximised(sample)),
                $"The optimal {value.Definition}{(fading ? ", averaged over fading frames" : "")}.{intervals}");
        }

        foreach (ResultColumn column in ChosenColumns())
        {
            AddSection(column.Name, view.Charts(PlottedResult.Of(sample, column)), $"The column {column.Name} of results.csv.");
        }

        if (Spec.Schemes.Count > 1 && sample.Has(Maximised))
        {
            string first = Spec.Schemes[0].Name();
            AddSection("Gain of " + first, view.Charts(PlottedResult.Gain(sample)),
                $"How far the {value.Short} of {first} exceeds each other scheme's"
                + $"{(fading ? " on the same frames" : "")}.{intervals}");
        }

        AddSection("Distribution over frames", DistributionCharts.Of(sample, slice),
            $"The CDF of the {value.Short}, from its 2 % to its 98 % quantile.");
        if (sample.Has("outage") && Spec.OutageBelow is { } threshold)
        {
            AddSection("Outage", view.Charts(PlottedResult.Outage(sample)),
                $"The share of frames whose {value.Short} is below {Readable.Quantity(threshold, "bit/s", digits: 6)}.");
        }

        if (sample.Has("t0", "t1", "t2", "t3"))
        {
            AddSection("Time split", view.TimeSplit(),
                $"How the frame is spent under {view.TimeSplitSubject}. "
                + "Where several allocations are optimal, this is one of them.");
        }
    }

    /// <summary>
    /// Where the user named the columns, the first few beside the objective: few, to keep the report under 5 MB.
    /// </summary>
    private IEnumerable<ResultColumn> ChosenColumns() => ResultColumns.Kept(Spec)
        .Where(column => Spec.Columns?.Contains(column.Name) == true)
        .Where(column => column.Name != Maximised && column.Name != Maximised + "_ci95")
        .Take(Spec.Columns?.Count > 4 ? 1 : 3);

    private void AddSection(string heading, List<Chart> charts, string caption)
    {
        if (charts.Count > 0)
        {
            page.Heading(heading);
            page.Figure(Figure.Of(charts), caption);
        }
    }

    private void AddTable()
    {
        page.Heading("Results");
        ResultTables.Add(page, sample);
    }
}
