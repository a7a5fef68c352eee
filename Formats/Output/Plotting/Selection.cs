using WpMec.Formats.Input;
using WpMec.Formats.Output.Reports.Sampling;
using WpMec.Sweeps;

namespace WpMec.Formats.Output.Plotting;

/// <summary>The axes of a sweep by name, narrowed by <c>--where</c>.</summary>
internal sealed class Selection
{
    private const string SchemeName = "scheme", CaseName = "case";

    public Selection(SweepSpec spec, IReadOnlyList<string> where)
    {
        Spec = spec;
        List<(string Name, string Values)> filters = [.. where.Select(Split)];
        Grid = ChooseGrid(SweepGrid.Of(spec), filters);
        foreach ((Axis axis, long stride) in Grid.Axes)
        {
            SampledAxis sampled = new(axis, stride, spec);
            int earlier = Facets.Count(facet => !facet.Sampled.IsOrdered);
            string number = CaseName + (earlier == 0 ? "" : "_" + Wording.Count(earlier + 1));
            number += spec.Axes.Any(any => any.Labels.Any(label => label.Name == number)) ? "_number" : "";
            Facets.Add(new(sampled, sampled.IsOrdered ? null : number));
        }

        CasesAxis schemes = new([], [], [new(SchemeName, [.. spec.Schemes.Select(Names.Name)])], spec.Schemes.Count);
        Facets.Add(Schemes = new(new(schemes, stride: 0, spec), null));
        filters.ForEach(filter => Apply(filter.Name, filter.Values));
    }

    public SweepSpec Spec { get; }

    public SweepGrid Grid { get; }

    /// <summary>In the sweep's order, and then the schemes.</summary>
    public List<Facet> Facets { get; } = [];

    public Facet Schemes { get; }

    public string[] AxisNames => [.. Facets.SelectMany(facet => facet.Names)];

    public Facet? Find(string name) => Facets.Find(facet => facet.Names.Contains(name));

    public Facet Named(string flag, string name) =>
        Find(name) ?? throw new Place(flag).Error(Spelling.Unknown("axis", name, AxisNames));

    private static (string, string) Split(string filter) => filter.Split('=', 2) is [string name, string values]
        ? (name.Trim(), values)
        : throw new Place("--where").Error($"{Wording.Quote(filter)} has no '='. Write NAME=VALUE, such as p0=3.");

    private static SweepGrid ChooseGrid(List<SweepGrid> grids, List<(string Name, string Values)> filters)
    {
        if (grids[0].Number is null)
        {
            return grids[0];
        }

        string? number = filters.Find(filter => filter.Name == SweepGrid.Column).Values?.Trim();
        filters.RemoveAll(filter => filter.Name == SweepGrid.Column && filter.Values.Trim() == number);
        return grids.Find(grid => grid.Number == number || (number is null && grids.Count == 1))
            ?? throw new InputException($"the sweep is a union. Choose a grid with --where grid=N, from 1 to {grids.Count}.");
    }

    /// <summary>A filter on what the sweep holds fixed must be true, so that one command suits several runs.</summary>
    private void Apply(string name, string values)
    {
        if (Find(name) is null && Parameter.Find(name) is { } parameter && Spec.Parameters.IsGiven(parameter))
        {
            if (!values.Split(',').Any(value => Facet.IsClose(Spec.Parameters[parameter], ShownQuantity.Read(parameter, value))))
            {
                throw new Place("--where").Error(
                    $"{name} is not swept: it is {Wording.Number(Spec.Parameters[parameter], parameter.Unit)} in every row.");
            }

            return;
        }

        Named("--where", name).Filter(name, values);
    }
}
