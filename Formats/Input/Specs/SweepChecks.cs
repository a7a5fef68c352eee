using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>What can be wrong with a sweep as a whole. Only the ends of each axis are looked at, never every point.</summary>
internal static class SweepChecks
{
    /// <summary>Reports a parameter that is swept twice, or both swept and fixed.</summary>
    public static void CheckConflicts(List<PlacedAxis> axes, IReadOnlyList<Setting> settings, Problems problems)
    {
        List<(Parameter Parameter, Place Place)> swept = [];
        foreach ((Axis axis, Place place) in axes)
        {
            foreach (Parameter parameter in axis.Parameters)
            {
                foreach ((Parameter earlier, Place earlierPlace) in swept)
                {
                    if (ParameterRules.Conflict(earlier, parameter) is { } conflict)
                    {
                        problems.Add(place, conflict + (earlierPlace == place ? "" : $" See also line {earlierPlace.Line}."));
                    }
                }

                foreach (Setting setting in settings.Where(
                    setting => setting.ConflictsWith(parameter) && !FillsIn(axis, parameter)))
                {
                    problems.Add(
                        setting.Place, $"{setting.Parameter} cannot be fixed while {parameter} is swept ({place}). Keep one.");
                }

                swept.Add((parameter, place));
            }
        }
    }

    /// <summary>In floating point, which cannot overflow and is exact up to the limits.</summary>
    public static void CheckSize(SweepSpec sweep, Place place, Problems problems)
    {
        double points = sweep.Axes.Aggregate(1.0, (product, axis) => product * axis.Count);
        double solves = points * sweep.Schemes.Count * (sweep.Fading?.Samples ?? 1);
        if (points > SweepSpec.MaxPoints)
        {
            problems.Add(
                place, $"the sweep has {Wording.Number(points)} points; the limit is {Wording.Number(SweepSpec.MaxPoints)}.");
        }
        else if (solves > SweepSpec.MaxSolves)
        {
            problems.Add(place, $"the sweep takes {Wording.Number(solves)} solves (points × schemes × samples); "
                + $"the limit is {Wording.Number(SweepSpec.MaxSolves)}.");
        }
        else if (sweep.MostCsvBytes > SweepSpec.MaxCsvBytes)
        {
            problems.Add(place, $"results.csv could take {Wording.Number(Math.Ceiling(sweep.MostCsvBytes / 1e12))} TB; "
                + $"the limit is {Wording.Number(SweepSpec.MaxCsvBytes / 1e12)} TB.");
        }
    }

    public static void CheckValues(SweepSpec sweep, List<PlacedAxis> axes, IReadOnlyList<Setting> settings, Problems problems)
    {
        List<Setting> highest = [.. settings];
        foreach ((Axis axis, Place place) in axes)
        {
            highest.AddRange(
                axis.Parameters.Select((parameter, column) => new Setting(parameter, Ends(axis, column).Max(), place)));
            if (sweep.Harvester is not LinearHarvester && axis.Parameters.Contains(Parameter.Efficiency))
            {
                problems.Add(place, "mu is swept, but only the linear harvester uses it. Remove the axis or the harvester.");
            }
        }

        Setting.CheckWeights(highest, problems);
        foreach (Setting unused in highest.Where(setting => sweep.Fading?.Trace?.Replaces(setting.Parameter) == true))
        {
            problems.Add(
                unused.Place, $"{unused.Parameter} would have no effect, as the trace gives that link's gain. Keep one.");
        }

        foreach ((Axis axis, Place place) in axes)
        {
            string[] columns = [.. sweep.Axes.SelectMany(each => each.Parameters).Select(parameter => parameter.Name)];
            foreach (LabelColumn label in axis.Labels.Where(label => columns.Contains(Spelling.Key(label.Name))))
            {
                problems.Add(
                    place, $"the column {Wording.Quote(label.Name)} is a label, but an axis has that name too. Rename it.");
            }
        }
    }

    public static void Warn(SweepSpec sweep, SpecContext context)
    {
        string where = sweep.Axes.Count > 0 ? "at the sweep's extremes, " : "";
        ParameterSet nearest = Extreme(sweep, isHighest: _ => false);
        foreach (string warning in CellWarnings.NearField(nearest))
        {
            context.Warn(where + warning);
        }

        if (sweep.Fading?.Trace is { } trace)
        {
            Parameter[] pathLoss = [Parameter.PathLossExponent, Parameter.AntennaGain, Parameter.Carrier, Parameter.DataCarrier];
            foreach (Parameter swept in sweep.Axes.SelectMany(axis => axis.Parameters).Intersect(pathLoss))
            {
                context.Warn($"{swept} is swept, but changes none of the gains that the trace gives.");
            }

            if (trace.Replaces(Parameter.EnergyGain1) || trace.Replaces(Parameter.EnergyGain2))
            {
                return;
            }
        }

        ParameterSet weakest = Extreme(sweep, parameter =>
            parameter.Dimension == Dimension.Length || parameter == Parameter.Carrier || parameter == Parameter.PathLossExponent);
        foreach (string warning in CellWarnings.Starved(weakest, sweep.Harvester))
        {
            context.Warn(where + warning + (sweep.Fading is null ? "" : " Fading may lift some frames above that."));
        }
    }

    /// <summary>Whether a fixed value is what holds in the grids of a union that leave the parameter out.</summary>
    private static bool FillsIn(Axis axis, Parameter parameter) =>
        axis is UnionAxis union && union.SourcesOf(union.PositionOf(parameter)).Count() < union.Grids.Count;

    private static ParameterSet Extreme(SweepSpec sweep, Func<Parameter, bool> isHighest)
    {
        ParameterSet extreme = sweep.Parameters.Clone();
        foreach (Axis axis in sweep.Axes)
        {
            foreach ((int column, Parameter parameter) in axis.Parameters.Index())
            {
                extreme[parameter] = isHighest(parameter) ? Ends(axis, column).Max() : Ends(axis, column).Min();
            }
        }

        return extreme;
    }

    /// <summary>Values of a column that include its least and its greatest.</summary>
    public static IEnumerable<double> Ends(Axis axis, int column) => axis switch
    {
        ListAxis list => list.Values,
        RangeAxis range => [range.Range.From, range.Range.To],
        ZipAxis zip => Ends(zip.Members[column], 0),
        CasesAxis cases => cases.Values[column],
        LatinHypercubeAxis cube => [cube.Ranges[column].From, cube.Ranges[column].To],
        UnionAxis union => union.SourcesOf(column).SelectMany(source => Ends(source.Axis, source.Column)).DefaultIfEmpty(1),
        _ => throw new ArgumentOutOfRangeException(nameof(axis)),
    };
}
