using WpMec.Formats.Input.Documents;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Checks a sweep's stores at every point, and reads its <c>timeline</c>.</summary>
internal static class SweepStores
{
    public const string TimelineKey = "timeline";

    /// <summary>Parameters that bound each other. Leakage bounds none.</summary>
    private static readonly Parameter[] Bounded = [.. Parameter.OfStore.Except([Parameter.StoreLeakage])];

    /// <summary>None for 0, so that <c>--set</c> can switch a file's off.</summary>
    public static int? ReadTimeline(SpecContext context, Entry? entry, SweepSpec sweep)
    {
        if (context.Count(entry, 0, InputLimits.TimelineRows) is not (> 0 and long frames))
        {
            return null;
        }

        double rows = sweep.Axes.Aggregate((double)sweep.Schemes.Count, (product, axis) => product * axis.Count)
            * Math.Min(frames, sweep.Fading?.Samples ?? 1);
        if (!sweep.HasStores && context.Problems.Count == 0)
        {
            context.Report(entry!, "this needs a store. Give store_capacity, which may be 0.");
        }
        else if (rows > InputLimits.TimelineRows)
        {
            context.Report(entry!, $"timeline.csv would have {Wording.Number(rows)} rows (points × schemes × frames); "
                + $"the limit is {Wording.Number(InputLimits.TimelineRows)}.");
        }

        return (int)frames;
    }

    /// <param name="sweep">With no empty cell in its axes.</param>
    /// <param name="placeOf">Where a parameter is fixed or swept.</param>
    public static void Check(SweepSpec sweep, Func<Parameter, Place> placeOf, Problems problems)
    {
        Parameter[] swept = [.. sweep.Axes.SelectMany(axis => axis.Varied)];
        Parameter[] used = [.. Parameter.OfStore.Where(each => sweep.Parameters.IsGiven(each) || swept.Contains(each))];
        foreach ((Parameter blamed, string problem) in
            StoreRules.OfSpecification(used, sweep.Objective, sweep.Method, sweep.Fading))
        {
            problems.Add(placeOf(blamed), problem);
        }

        if (problems.Count == 0 && used.Length > 0 && FirstFault(sweep) is { } fault)
        {
            string where = swept.Intersect(Bounded).Any() ? "at one of the sweep's points, " : "";
            problems.Add(placeOf(fault.Blamed), where + fault.Problem);
        }
    }

    private static (Parameter Blamed, string Problem)? FirstFault(SweepSpec sweep)
    {
        long visited = 0;
        foreach (ParameterSet point in Visit(sweep.Parameters.Clone(), sweep.Axes))
        {
            if (StoreRules.OfCell(point) is { } fault)
            {
                return fault;
            }

            if (++visited > InputLimits.StoreCombinations)
            {
                return (Array.Find(Bounded, point.IsGiven)!, "the stores' parameters move together through more than "
                    + $"{Wording.Number(InputLimits.StoreCombinations)} combinations, which is the limit.");
            }
        }

        return null;
    }

    /// <summary>Moves the point through every combination of steps that could be the worst.</summary>
    private static IEnumerable<ParameterSet> Visit(ParameterSet point, IEnumerable<Axis> axes) =>
        axes.Where(axis => axis.Varied.Intersect(Bounded).Any()).Aggregate((IEnumerable<ParameterSet>)[point], (before, axis) =>
        {
            IEnumerable<ParameterSet> own = axis is UnionAxis union
                ? union.Grids.Select(grid => Visit(point, grid)).ToList().SelectMany(grid => grid)
                : Walk(point, Reduced(axis));
            return before.SelectMany(_ => own);
        });

    /// <summary>Each rule is monotonic in each parameter, so of one that moves alone only the ends matter.</summary>
    private static Axis Reduced(Axis axis)
    {
        if (axis.Parameters.Intersect(Bounded).ToArray() is not [Parameter only])
        {
            return axis;
        }

        IEnumerable<double> ends = SweepChecks.Ends(axis, axis.PositionOf(only));
        return new ListAxis(only, [ends.Min(), ends.Max()]);
    }

    private static IEnumerable<ParameterSet> Walk(ParameterSet point, Axis axis)
    {
        int[] columns = [.. Bounded.Select(axis.PositionOf).Where(column => column >= 0)];
        for (long step = 0; step < axis.Count; step++)
        {
            (axis as HardwareAxis)?.Apply(step, point);
            foreach (int column in columns)
            {
                point[axis.Parameters[column]] = axis.Value(step, column);
            }

            yield return point;
        }
    }
}
