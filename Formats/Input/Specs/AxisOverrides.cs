using WpMec.Formats.Input.Documents;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>Lets <c>--set</c> add an axis, or take the place of one in the file.</summary>
internal sealed class AxisOverrides(SpecContext context, AxisReader reader, List<PlacedAxis> axes)
{
    private readonly List<Axis> own = [];

    /// <summary>Makes an axis of each entry that has several values or is swept, and takes it off the list.</summary>
    /// <returns>The parameters that are now swept because of them.</returns>
    public List<Parameter> Apply(List<Entry> overrides)
    {
        foreach (Entry entry in overrides.ToArray())
        {
            Parameter? parameter = Parameter.FindSweepable(entry.Key);
            int position = axes.FindIndex(placed => !own.Contains(placed.Axis) && (entry.Key == HardwareReader.Key
                ? placed.Axis is HardwareAxis
                : placed.Axis.Parameters.Any(swept => Covers(parameter, swept))));
            if ((position >= 0 || Overrides.IsAxis(entry)) && overrides.Remove(entry) && reader.ReadAxis(entry) is { } axis)
            {
                own.Add(axis);
                Put(new(axis, entry.Place), position);
            }
        }

        return [.. own.SelectMany(axis => axis.Parameters)];
    }

    private static bool Covers(Parameter? given, Parameter swept) =>
        given is not null && (swept == given.Alternative || swept.Targets.All(given.Targets.Contains));

    /// <returns>Null if nothing is left of it.</returns>
    private static Axis? Without(Axis axis, Parameter given)
    {
        int[] kept = [.. Enumerable.Range(0, axis.Parameters.Count).Where(column => !Covers(given, axis.Parameters[column]))];
        return kept.Length == axis.Parameters.Count ? axis : kept.Length == 0 ? null : axis switch
        {
            ZipAxis zip => new ZipAxis([.. kept.Select(column => zip.Members[column])]),
            LatinHypercubeAxis cube =>
                new LatinHypercubeAxis([.. kept.Select(column => cube.Ranges[column])], cube.Count, cube.Seed),
            CasesAxis cases => new CasesAxis(
                [.. kept.Select(column => cases.Parameters[column])], [.. kept.Select(column => cases.Values[column])],
                cases.Labels, cases.Count),
            UnionAxis union => new UnionAxis(
                [.. union.Grids.Select(grid => grid.Select(member => Without(member, given)).OfType<Axis>().ToList())]),
            _ => throw new ArgumentOutOfRangeException(nameof(axis)),
        };
    }

    private void Put(PlacedAxis given, int position)
    {
        if (position < 0)
        {
            axes.Add(given);
        }
        else if (given.Axis is HardwareAxis)
        {
            axes[position] = given;
        }
        else
        {
            // It takes the place of the first axis that it covers. There can be two: k1 and k2 for k.
            PlacedAxis[] later = [.. axes.Skip(position + 1).SelectMany(placed =>
                own.Contains(placed.Axis) ? [placed] : Keep(placed, Without(placed.Axis, given.Axis.Parameters[0])))];
            PlacedAxis[] replaced =
                [.. Within(axes[position].Axis, given)
                    .Select(axis => axis == given.Axis ? given : axes[position] with { Axis = axis })];
            axes.RemoveRange(position, axes.Count - position);
            axes.AddRange([.. replaced, .. later]);
        }

        static PlacedAxis[] Keep(PlacedAxis placed, Axis? rest) => rest is null ? [] : [placed with { Axis = rest }];
    }

    /// <summary>Several values stay inside a zip or a union's grid. From any other axis, the parameter is taken out.</summary>
    private IEnumerable<Axis> Within(Axis axis, PlacedAxis given)
    {
        Parameter parameter = given.Axis.Parameters[0];
        if (!axis.Parameters.Any(swept => Covers(parameter, swept)))
        {
            return [axis];
        }

        if (axis is ZipAxis && given.Axis.Count > 1 && given.Axis.Count != axis.Count)
        {
            context.Problems.Add(given.Place, $"{parameter} is zipped with other axes, so give one value or {axis.Count}.");
            return [axis];
        }

        return (axis, given.Axis.Count) switch
        {
            (ZipAxis zip, > 1) => [new ZipAxis([.. zip.Members.SelectMany(member => Within(member, given)).Distinct()])],
            (UnionAxis union, > 1) => [new UnionAxis(
                [.. union.Grids.Select(grid => grid.SelectMany(member => Within(member, given)).Distinct().ToList())])],
            _ => new[] { given.Axis, Without(axis, parameter) }.OfType<Axis>(),
        };
    }
}
