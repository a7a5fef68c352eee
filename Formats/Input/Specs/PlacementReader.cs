using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>Reads <c>energy_nodes: {place: ...}</c>. Its positions wait for the site's origin.</summary>
internal sealed class PlacementReader
{
    public const string Auto = "auto";
    public const int MostNodes = 10_000;

    /// <summary>Indexed by <see cref="PlacementObjective"/>.</summary>
    public static readonly string[] Objectives = ["total", "worst", "geometric_mean"];
    public static readonly string[] Keys = ["place", "objective", "min_rate", "clearance", "mounts", "bounds", "seed"];

    private readonly PlacementSpec request;

    public PlacementReader(SpecContext context, Entry entry, Objective siteObjective)
    {
        Section section = new(context, entry, Keys);
        Entry? place = section.Required("place");
        bool isAuto = Spelling.Key(place?.Value.Text) == Auto;
        var objective = (PlacementObjective?)context.Choice(section["objective"], "objective", Objectives);
        request = new(
            isAuto ? null : (int?)context.Count(place, 1, MostNodes),
            objective ?? (isAuto ? PlacementObjective.Worst : Following(siteObjective)))
        {
            MinRate = isAuto ? context.Number(section.Required("min_rate"), Measure.Rate) : null,
            Seed = context.Seed(section["seed"]),
        };
        request = request with { Clearance = context.Number(section["clearance"], Measure.Distance) ?? request.Clearance };
        if (!isAuto)
        {
            section.Refuse("only 'place: auto' looks for a rate. To lift the lowest rate, use 'objective: worst'.", "min_rate");
        }

        Mounts = PositionTable.Read(context, section["mounts"]);
        Bounds = PositionTable.Read(context, section["bounds"]);
        CheckPositions(context);
    }

    public PositionTable? Mounts { get; }

    public PositionTable? Bounds { get; }

    public static bool IsRequest(Node node) => Keys.Any(node.Has);

    public PlacementSpec ToSpec(GeoOrigin? origin) => request with
    {
        Mounts = Mounts?.ToPositions(origin),
        Bounds = Bounds?.ToPositions(origin) is [Position first, Position second]
            ? (Corner(first, second, Math.Min), Corner(first, second, Math.Max))
            : null,
    };

    private static PlacementObjective Following(Objective siteObjective) => siteObjective switch
    {
        Objective.MaxMin => PlacementObjective.Worst,
        Objective.Proportional => PlacementObjective.GeometricMean,
        _ => PlacementObjective.Total,
    };

    private static Position Corner(Position first, Position second, Func<double, double, double> pick) =>
        new(pick(first.X, second.X), pick(first.Y, second.Y), pick(first.Z, second.Z));

    private void CheckPositions(SpecContext context)
    {
        int nodes = request.Count ?? 1;
        if (Mounts is not null && Mounts.Rows.Count < nodes)
        {
            context.Report(
                Mounts.Entry, $"{Wording.Count(Mounts.Rows.Count, "mount")} cannot hold {Wording.Count(nodes, "node")}.");
        }

        if (Bounds is { Rows.Count: not 2 })
        {
            context.Report(Bounds.Entry, "give two opposite corners, as in [{x: 0, y: 0}, {x: 40, y: 30}].");
        }
    }
}
