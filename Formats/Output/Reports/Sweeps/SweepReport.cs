using WpMec.Formats.Output.Plots;
using WpMec.Formats.Output.Plots.Scales;
using WpMec.Formats.Output.Plotting;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Formats.Output.Reports.Views;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Reports.Sweeps;

/// <summary>The sections of a sweep's report.html.</summary>
internal sealed class SweepReport(HtmlPage page, SweepSample sample, ReportPlots? plots)
{
    private SweepSpec Spec => sample.Spec;

    private SweepLayout Layout => sample.Layout;

    private string Maximised => ResultColumns.Maximised(Spec);

    /// <param name="grids">One, unless the sweep is a union.</param>
    public static string Render(
        List<SweepSample> grids, ReportPlots? plots, string specJson, IReadOnlyList<(string, string)> facts, string? warning)
    {
        HtmlPage page = new(grids[0].Spec.Name);
        page.Facts(facts);
        if (warning is not null)
        {
            page.Note(warning);
        }

        if (SweepGrid.Of(grids[0].Spec).Count > grids.Count)
        {
            page.Note($"This report shows the first {Readable.Count(grids.Count)} grids. wpmec plot --where grid=N draws any.");
        }

        grids.ForEach(grid => new SweepReport(page, grid, plots).AddGrid());
        page.Heading("Specification");
        page.Code(SpecOutline.Of(specJson));
        return page.ToString();
    }

    private void AddGrid()
    {
        if (Layout.Grid.Number is { } number)
        {
            page.Heading("Grid " + number);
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

        AddRateUnderBound(slice);
        if (sample.Has(Maximised) && !ReportPlots.BoundShowsAll(sample))
        {
            AddSection(slice, Maximised, "Computation rate", view.Charts(PlottedResult.Maximised(sample)),
                Spec.HasStores ? $"The {value.Definition} that the stores' policy earns, averaged over its frames.{intervals}"
                : $"The optimal {value.Definition}{(fading ? ", averaged over fading frames" : "")}.{intervals}");
        }

        AddSection(slice, ReportPlots.OverTime, "Stores and rate over time", TimeCharts.Of(sample, slice),
            $"The first frames under {Spec.Schemes[0].Name()}: what each user has stored at a frame's start, and the frame's "
            + "WSCR. A frame in which the users save earns less than it would without a store.");

        foreach (ResultColumn column in ReportPlots.ChosenColumns(Spec))
        {
            AddSection(slice, column.Name, column.Name, view.Charts(PlottedResult.Of(sample, column)),
                $"The column {column.Name} of results.csv.");
        }

        if (Spec.Schemes.Count > 1 && sample.Has(Maximised))
        {
            string first = Spec.Schemes[0].Name();
            AddSection(slice, PlotPlan.Gain, "Gain of " + first, view.Charts(PlottedResult.Gain(sample)),
                $"How far the {value.Short} of {first} exceeds each other scheme's"
                + $"{(fading ? " on the same frames" : "")}.{intervals}");
        }

        AddSection(slice, ReportPlots.Distribution, "Distribution over frames", DistributionCharts.Of(sample, slice),
            $"The CDF of the {value.Short}, from its 2 % to its 98 % quantile.");
        if (sample.Has("outage") && Spec.OutageBelow is { } threshold)
        {
            AddSection(slice, "outage", "Outage", view.Charts(PlottedResult.Outage(sample)),
                $"The share of frames whose {value.Short} is below {Readable.Quantity(threshold, "bit/s", digits: 6)}. "
                + "Zeros are left off a logarithmic axis.");
        }

        if (sample.Has("t0", "t1", "t2", "t3"))
        {
            AddSection(slice, ReportPlots.TimeSplit, "Time split", view.TimeSplit(),
                $"How the frame is spent under {view.TimeSplitSubject}. " + (Spec.HasStores
                    ? "These are the means of the policy's frames."
                    : "Where several allocations are optimal, this is one of them."));
        }
    }

    private void AddRateUnderBound(int slice) => AddSection(
        slice, ReportPlots.UnderBound, "Rate under its bound", plots?.ChartsOf(sample, slice, ReportPlots.UnderBound) ?? [],
        $"The mean WSCR that the stores' policy earns{(Layout.Second is null ? "" : " under " + Spec.Schemes[0].Name())}, with "
        + "its 95 % confidence interval. The policy is feasible, but not proven optimal. What is proven is the bound: on these "
        + "frames no policy earns more, even one that knows them all in advance.");

    /// <param name="subject">Names its file.</param>
    private void AddSection(int slice, string subject, string heading, List<Chart> charts, string caption)
    {
        if (charts.Count == 0)
        {
            return;
        }

        Figure figure = subject == ReportPlots.OverTime ? new(charts, 2, Figure.PageWidth / 2, 250) : Figure.Of(charts);
        (string? file, string? command) = plots?.Save(sample, slice, subject, figure) ?? default;
        caption += file is null ? ""
            : command is null ? $" Saved as {file}."
            : $" Saved at print size as {file}. In this report's directory, this draws it again:";
        page.Heading(heading);
        page.Figure(figure, caption, command, HtmlPage.MostTips / (Layout.SliceCount * Layout.Sharers));
    }

    private void AddTable()
    {
        page.Heading("Results");
        ResultTables.Add(page, sample);
    }
}
