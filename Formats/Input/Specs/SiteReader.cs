using WpMec.Fading;
using WpMec.Formats.Input.Documents;
using WpMec.Formats.Input.Values;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Input.Specs;

/// <summary>Turns a user's site into a validated <see cref="SiteSpec"/>, or throws one error that lists its faults.</summary>
public static class SiteReader
{
    internal const string MinGainKey = "server_min_gain";

    internal static readonly Measure MinGain = Measure.Of(Parameter.ServerGain) with { Min = 0 };

    private static readonly string[] GeometryKeys =
    [
        "devices", "edge_servers", "energy_nodes", "server_range", MinGainKey, WallTable.Key, FloorPlanReader.Key,
        "origin", SiteCoordinates.Key,
    ];

    public static readonly string[] Keys = [.. SpecRoot.SharedKeys, .. GeometryKeys, "cells", "method"];

    public static SiteSpec ReadFile(string path, ReadOptions options)
    {
        SiteSpec site = Read(Document.ReadText(path, options.Note), path, SpecContext.OfFile(path, options), isFile: true);
        SpecJson.CheckSize(json => SiteWriter.Write(json, site), path);
        return site;
    }

    /// <summary>Touches no file, and refuses a specification that names one which was not uploaded.</summary>
    public static SiteSpec ReadText(string text, string displayName, ReadOptions? options = null) =>
        Read(text, displayName, new(options ?? new(), directory: null), isFile: false);

    private static SiteSpec Read(string text, string source, SpecContext context, bool isFile)
    {
        Section root = SpecRoot.Open(context, Document.Parse(text, source), ExperimentKind.Plan, Keys);
        List<Entry> flags = Overrides.ApplyTo(root, Keys, context);
        string name = SpecRoot.Name(context, root, source, ExperimentKind.Plan);
        List<Setting> own = Setting.FromSection(context, root["parameters"]);
        List<Setting> overrides = Overrides.Fix(flags, root, context);
        List<Setting> settings = [.. own, .. overrides];
        (FadingSpec? fading, double? outageBelow) = ReadFading(context, root, flags);
        ParameterSet parameters = HardwareReader.Read(context, root[HardwareReader.Key]).Under(Setting.Combine(settings));
        parameters.Objective = SpecRoot.ReadObjective(context, root);
        var method = (Method?)context.Choice(root["method"], "method", Names.Methods);
        SiteSpec site = new(name, parameters)
        {
            Fading = fading,
            OutageBelow = outageBelow,
            Method = context.Options.Method ?? method ?? Method.Direct,
        };
        if (root["cells"] is { } cells)
        {
            root.Refuse("a site of ready-made 'cells' has no positions. Keep one or the other.", GeometryKeys);
            site = site with { Cells = ReadCells(context, cells, site.Parameters, overrides) ?? [] };
        }
        else
        {
            RefuseLinks(settings, context.Problems);
            Setting.CheckWeights(settings, context.Problems);
            site = WithGeometry(site, context, root, isCanonical: !isFile && SiteWriter.Wrote(root["devices"]?.Value));
        }

        site = site with { Harvester = HarvesterReader.Read(context, root["harvester"], CommonCarrier(site)) };
        context.Problems.ThrowIfAny();
        CheckStores(site, PlaceOf, context.Problems);
        context.Problems.ThrowIfAny();
        HarvesterReader.WarnOfUnusedEfficiency(context, site.Harvester, site.Parameters.IsGiven(Parameter.Efficiency));
        return site;

        Place PlaceOf(Parameter parameter) => StoreRules.PlaceOf(
            parameter, settings, root[parameters.IsGiven(parameter) ? HardwareReader.Key : "cells"]?.Place ?? new(source));
    }

    /// <summary>A listed cell's values are checked as its row is read.</summary>
    private static void CheckStores(SiteSpec site, Func<Parameter, Place> placeOf, Problems problems)
    {
        ParameterSet[] cells = site.Cells.Count > 0 ? [.. site.Cells.Select(cell => cell.Parameters)] : [site.Parameters];
        Parameter[] used = [.. Parameter.OfStore.Where(parameter => Array.Exists(cells, cell => cell.IsGiven(parameter)))];
        foreach ((Parameter blamed, string problem) in
            StoreRules.OfSpecification(used, site.Parameters.Objective, site.Method, site.Fading))
        {
            problems.Add(placeOf(blamed), problem);
        }

        if (problems.Count == 0 && site.Cells.Count == 0 && StoreRules.OfCell(site.Parameters) is { } fault)
        {
            problems.Add(placeOf(fault.Blamed), fault.Problem);
        }
    }

    private static (FadingSpec?, double?) ReadFading(SpecContext context, Section root, List<Entry> flags)
    {
        FadingReader reader = new(context, root);
        reader.Override(flags, madeAxes: []);
        (FadingSpec? fading, double? outageBelow) = reader.Read(axes: []);
        if (fading?.Trace is not null)
        {
            context.Problems.Add(
                root["fading"]?.Place ?? new("--set trace"), "a trace is of one cell, so only a sweep takes it.");
        }

        return (fading, outageBelow);
    }

    private static List<ListedCell>? ReadCells(SpecContext context, Entry entry, ParameterSet shared, List<Setting> overrides) =>
        context.ReadTable(entry, ParameterColumns.Fields, table =>
        {
            ParameterColumns columns = new(table);
            IdColumn ids = new(table);
            columns.NoteOverridden(overrides, context.Note);
            columns.NoteOthers(columns.Others.Where(column => column != ids.Column), "and not used", context.Note);
            List<ListedCell> cells = [];
            while (table.Read())
            {
                cells.Add(new(ids.Read(), columns.ReadRow(shared, overrides)));
                if (StoreRules.OfCell(cells[^1].Parameters) is { } fault)
                {
                    table.Report(fault.Problem);
                }
            }

            return cells.Count > 0 ? cells : throw entry.Place.Error("cells: the table has no rows that can be read.");
        });

    private static SiteSpec WithGeometry(SiteSpec site, SpecContext context, Section root, bool isCanonical)
    {
        PositionTable? devices = PositionTable.Read(context, root.Required("devices"), areDevices: true);
        PositionTable? servers = PositionTable.Read(context, root.Required("edge_servers"));
        Entry? energy = root.Required("energy_nodes");
        PlacementReader? placement = energy is not null && PlacementReader.IsRequest(energy.Value)
            ? new(context, energy, site.Parameters.Objective)
            : null;
        PositionTable? nodes = placement is null ? PositionTable.Read(context, energy) : null;
        if (devices is { Rows.Count: 0 })
        {
            context.Report(devices.Entry, "the site has no devices.");
        }

        GeoOrigin? origin =
            SiteMap.FindOrigin(context, root, [devices, servers, nodes, placement?.Mounts, placement?.Bounds], isCanonical);
        double? serverRange = context.Number(root["server_range"], Measure.Distance with { IsLimit = true });
        serverRange = serverRange is double.PositiveInfinity ? null : serverRange;
        double? serverMinGain = context.Number(root[MinGainKey], MinGain);
        WallTable? walls = WallTable.Read(context, root[WallTable.Key], site.Parameters);
        bool hasOrigin = root["origin"] is not null;
        FloorPlan? floorPlan = FloorPlanReader.Read(context, root[FloorPlanReader.Key], origin, hasOrigin);
        if (context.Problems.Count > 0)
        {
            return site;
        }

        site = site with
        {
            Devices = devices!.ToDevices(origin),
            EdgeServers = servers!.ToPositions(origin),
            EnergyNodes = nodes?.ToPositions(origin) ?? [],
            Placement = placement?.ToSpec(origin),
            ServerRange = serverRange,
            ServerMinGain = serverMinGain,
            FloorPlan = floorPlan,
            Origin = origin,
        };
        return walls is null ? site : site with
        {
            Walls = new WallMap(context, walls, site).Place(root[SiteCoordinates.Key], hasOrigin, isCanonical),
        };
    }

    private static void RefuseLinks(List<Setting> settings, Problems problems)
    {
        foreach (Setting setting in settings.Where(setting => setting.Parameter.IsLink))
        {
            problems.Add(
                setting.Place, $"{setting.Parameter} cannot be set: a site's distances and gains follow from its positions.");
        }
    }

    /// <summary>Null if the cells differ in it.</summary>
    private static double? CommonCarrier(SiteSpec site)
    {
        double first = (site.Cells.Count > 0 ? site.Cells[0].Parameters : site.Parameters)[Parameter.Carrier];
        return site.Cells.All(cell => cell.Parameters[Parameter.Carrier] == first) ? first : null;
    }
}
