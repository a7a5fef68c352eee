using WpMec.Formats.Input.Documents;
using WpMec.Sweeps;

namespace WpMec.Formats.Input.Specs;

/// <summary>An axis and where it was written.</summary>
internal sealed record PlacedAxis(Axis Axis, Place Place);

/// <summary>Reads the axes of a sweep, in their order.</summary>
internal sealed class AxisReader(SpecContext context, CasesReader cases)
{
    public const string Zip = "zip";
    public const string Cases = "cases";
    public const string LatinHypercube = "latin_hypercube";
    public const string Union = "union";

    public static readonly string[] GridKeys = [.. ParameterRules.Sweepable, Zip, LatinHypercube];
    public static readonly string[] Keys = [.. GridKeys, Cases, HardwareReader.Key, Union];
    public static readonly string[] HypercubeKeys = ["count", "seed", .. ParameterRules.Names];

    private const int MostGrids = 100;

    /// <param name="outside">Axes that stand beside <c>sweep</c>, which are the slowest.</param>
    /// <param name="sweep">A map of axes, or a list of such maps, which lets a kind of axis come twice.</param>
    public List<PlacedAxis> Read(IEnumerable<Entry> outside, Entry? sweep) => Read(outside.Concat(EntriesOf(sweep, Keys)));

    public Axis? ReadAxis(Entry entry) => entry.Key switch
    {
        Zip => ReadZip(entry),
        Cases => cases.Read(entry),
        LatinHypercube => ReadHypercube(entry),
        HardwareReader.Key => HardwareReader.ReadAxis(context, entry),
        Union => ReadUnion(entry),
        _ => CheckSeeds(entry, Values(entry).ReadAxis()),
    };

    private IEnumerable<Entry> EntriesOf(Entry? grid, string[] keys) => grid is null ? []
        : SpecContext.Items(grid).SelectMany(group => new Section(context, group, keys, "parameter").Entries);

    private List<PlacedAxis> Read(IEnumerable<Entry> entries)
    {
        List<PlacedAxis> axes = [];
        foreach (Entry entry in entries)
        {
            if (axes.Count == Keys.Length)
            {
                context.Report(entry, $"a sweep has at most {Keys.Length} axes.");
            }
            else if (ReadAxis(entry) is { } axis)
            {
                axes.Add(new(axis, entry.Place));
            }
        }

        return axes;
    }

    private RangeReader Values(Entry entry) => new(context, entry, Parameter.FindSweepable(entry.Key)!);

    private Axis? CheckSeeds(Entry entry, Axis? axis)
    {
        bool areWhole = axis?.Parameters[0] != Parameter.Seed || axis switch
        {
            ListAxis list => list.Values.All(double.IsInteger),
            RangeAxis { Range: var range } => !range.Logarithmic && double.IsInteger(range.From)
                && double.IsInteger((range.To - range.From) / Math.Max(1, axis.Count - 1)),
            _ => false,
        };
        if (!areWhole)
        {
            context.Report(entry, "seeds are whole numbers, as in [1, 2, 3] or {from: 1, to: 10, step: 1}.");
        }

        return areWhole ? axis : null;
    }

    private UnionAxis? ReadUnion(Entry entry)
    {
        if (entry.Value.Kind != NodeKind.List || !entry.Value.Items.Any() || entry.Value.Items.Count() > MostGrids)
        {
            context.Report(entry, $"list from 1 to {MostGrids} grids, as in [{{d_20: [5, 10]}}, {{d_12: [4, 8]}}].");
            return null;
        }

        int problemsBefore = context.Problems.Count;
        List<PlacedAxis>[] grids = [.. SpecContext.Items(entry).Select(grid => Read(EntriesOf(grid, GridKeys)))];
        Array.ForEach(grids, grid => SweepChecks.CheckConflicts(grid, [], context.Problems));
        return context.Problems.Count > problemsBefore
            ? null
            : new([.. grids.Select(grid => grid.ConvertAll(placed => placed.Axis))]);
    }

    private ZipAxis? ReadZip(Entry entry)
    {
        Section zip = new(context, entry, ParameterRules.Sweepable, "parameter");
        if (Members(entry, zip.Entries, ReadAxis) is not { } members)
        {
            return null;
        }

        if (members.Exists(member => member.Count != members[0].Count))
        {
            var lengths = members.Select(member => $"{member.Parameters[0]} has {Wording.Count(member.Count, "value")}");
            context.Report(entry, $"zipped axes must be equally long, but {Wording.List(lengths)}.");
            return null;
        }

        return new(members);
    }

    private LatinHypercubeAxis? ReadHypercube(Entry entry)
    {
        Section cube = new(context, entry, HypercubeKeys, "parameter");
        long? count = context.Count(cube.Required("count"), 1, SweepSpec.MaxPoints);
        ulong seed = context.Seed(cube["seed"]);
        List<ParameterRange>? ranges = Members(
            entry, cube.Entries.Where(member => Parameter.Find(member.Key) is not null), member => Values(member).ReadInterval());
        return count is null || ranges is null ? null : new(ranges, count.Value, seed);
    }

    /// <summary>Null if any member is faulty, or if there is none.</summary>
    private List<T>? Members<T>(Entry group, IEnumerable<Entry> entries, Func<Entry, T?> read)
        where T : class
    {
        List<T?> members = [.. entries.Select(read)];
        if (members.Count == 0)
        {
            context.Report(group, "the axis is empty: name at least one parameter.");
        }

        return members.Count == 0 || members.Contains(null) ? null : [.. members.OfType<T>()];
    }
}
