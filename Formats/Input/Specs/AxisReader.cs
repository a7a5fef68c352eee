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

    public static readonly string[] Keys = [.. ParameterRules.Names, Zip, Cases, LatinHypercube];
    public static readonly string[] HypercubeKeys = ["count", "seed", .. ParameterRules.Names];

    /// <param name="topCases">A table of cases beside <c>sweep</c>, which is the slowest axis.</param>
    /// <param name="sweep">A map of axes, or a list of such maps, which lets a kind of axis come twice.</param>
    public List<PlacedAxis> Read(Entry? topCases, Entry? sweep)
    {
        IEnumerable<Entry> entries = sweep is null ? []
            : SpecContext.Items(sweep).SelectMany(group => new Section(context, group, Keys, "parameter").Entries);
        List<PlacedAxis> axes = [];
        foreach (Entry entry in topCases is null ? entries : entries.Prepend(topCases))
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

    private Axis? ReadAxis(Entry entry) => entry.Key switch
    {
        Zip => ReadZip(entry),
        Cases => cases.Read(entry),
        LatinHypercube => ReadHypercube(entry),
        _ => Values(entry).ReadAxis(),
    };

    private RangeReader Values(Entry entry) => new(context, entry, Parameter.Find(entry.Key)!);

    private ZipAxis? ReadZip(Entry entry)
    {
        Section zip = new(context, entry, ParameterRules.Names, "parameter");
        if (Members(entry, zip.Entries, member => Values(member).ReadAxis()) is not { } members)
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
