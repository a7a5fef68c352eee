using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using WpMec.Formats.Input.Geometry;
using WpMec.Formats.Input.Values;
using WpMec.Sweeps;
using static WpMec.Formats.Input.Specs.SchemaParts;

namespace WpMec.Formats.Input.Specs;

/// <summary>The JSON Schemas that give editors completion. Names and ranges come from the readers and the parameters.</summary>
internal static class SpecSchema
{
    private static readonly JsonSerializerOptions Readable =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string OfSweep() => Of("sweep", SweepReader.Keys, new()
    {
        ["table"] = Table(),
        ["axes"] = Map(AxisReader.Keys, Axis),
        ["grid"] = Map(AxisReader.GridKeys, Axis),
        ["hardware"] = Hardware(),
        ["values"] = Values(),
        ["interval"] = Interval(),
    });

    public static string OfSite() => Of("site", SiteReader.Keys, new()
    {
        ["table"] = Table(),
        ["hardware"] = Hardware(),
        ["positions"] = Positions(),
    });

    private static string Of(string word, string[] keys, JsonObject definitions)
    {
        JsonObject schema = Map(keys, key => TopLevel(key, isSweep: word == "sweep"));
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "wpmec " + word);
        schema["definitions"] = definitions;
        return schema.ToJsonString(Readable) + "\n";
    }

    private static JsonObject TopLevel(string key, bool isSweep) => key switch
    {
        "$schema" => OfType("string"),
        "name" => OfType("string", "number").Described("The experiment's name; the file's name by default."),
        "description" => OfType("string").Described("A remark for readers. It is not used."),
        HardwareReader.Key => (isSweep ? AnyOf(Defined("hardware"), ListOf(Defined("hardware"))) : Defined("hardware"))
            .Described("A preset, or the file or map of your own. Single parameters override it."),
        "parameters" => Map(ParameterRules.Names, name => ForParameter(name, null))
            .Described("Values that replace the defaults."),
        "harvester" => AnyOf(Map(HarvesterReader.Keys, Harvester), OneOfWords(HarvesterReader.Linear), OfType("string", "array"))
            .Described("linear, a logistic model, or the file or points of a measured curve."),
        SpecRoot.ObjectiveKey => OneOfWords([.. Names.Objectives, "max-min"])
            .Described("What each cell maximises: the weighted sum (the default), the lower rate, or proportional fairness."),
        "fading" => AnyOf(
            isSweep ? Map(FadingReader.Keys, SweptFading) : Map(FadingReader.Keys.Except([TraceReader.Key]), Fading, "model"),
            OneOfWords(FadingReader.Models)).Described("Random channels."),
        DisplayUnitReader.Key => Map(ParameterRules.Sweepable, _ => OfType("string"))
            .Described("The units that figures show axes in; by default, as they are written. It changes no value."),
        "precision" => Fading(key),
        "outage_below" => Quantity(Measure.Rate).Described("A frame with a lower rate, in bit/s, is an outage. Needs fading."),
        "sweep" => AnyOf(Defined("axes"), ListOf(Defined("axes")))
            .Described("The points are the axes' product, the last one fastest."),
        AxisReader.Cases => Axis(key),
        "schemes" => AnyOf(ListOf(OneOfWords(Names.Schemes)), OneOfWords([.. Names.Schemes, "all"]))
            .Described("joint by default."),
        "method" => OneOfWords(Names.Methods).Described("direct, the fast certified solver, or golden, the paper's algorithm."),
        "columns" => AnyOf(ListOf(OneOfWords(ResultColumns.AllNames)), OneOfWords(ResultColumns.AllNames))
            .Described("The results to keep, beside the axes, scheme, method and uncertified. All by default."),
        SweepStores.TimelineKey => Quantity(Measure.Count(0, InputLimits.TimelineRows))
            .Described("How many of each row's first frames timeline.csv lists. Needs a store."),
        "devices" => Defined("positions").Described("The devices, each with an optional id and blocked."),
        "edge_servers" => Defined("positions").Described("The edge servers."),
        "energy_nodes" => AnyOf(Map(PlacementReader.Keys, Placement, "place"), Defined("positions"))
            .Described("The energy nodes, or a request to place them."),
        "server_range" => Quantity(Measure.Distance).Described("A device farther from every server, in m, is blocked."),
        SiteReader.MinGainKey => Quantity(SiteReader.MinGain)
            .Described("A device whose best gain to a server is under this, such as -61 dB, is blocked."),
        WallTable.Key => Defined("table")
            .Described("Walls: x1, y1, x2, y2 or lines, a loss or a material, and perhaps z_min and z_max."),
        FloorPlanReader.Key => Map(FloorPlanReader.Keys, FloorPlan).Described("A PNG, JPEG or SVG picture behind the map."),
        "origin" => Map(SiteMap.OriginKeys, Origin, "latitude", "longitude")
            .Described("Where x = y = 0 is on Earth. x runs east and y north."),
        SiteCoordinates.Key => AnyOf(OneOfWords(CoordinateSystems.Names), OfType("string"))
            .Described("What x and y mean: metres, degrees (x is the longitude), web_mercator, or an EPSG code."),
        "cells" => Defined("table").Described("Ready-made cells, in place of positions."),
        _ => throw new UnreachableException(key),
    };

    private static JsonObject Hardware() =>
        AnyOf(OneOfWords(HardwarePresets.Names), Map(HardwareKeys(), OwnHardware), OfType("string"));

    private static IEnumerable<string> HardwareKeys() =>
        HardwareReader.Keys.Where(key => Parameter.Find(key) is not { } parameter || HardwareReader.MaySet(parameter));

    private static JsonObject OwnHardware(string key) => key switch
    {
        HardwareReader.Base => OneOfWords(HardwarePresets.Names).Described("The preset to start from; ideal by default."),
        HardwareReader.Name => OfType("string", "number").Described("What the results call it, where hardware is swept."),
        HardwareReader.Description => TopLevel(key, isSweep: false),
        _ => ForParameter(key, null),
    };

    /// <param name="schema">None for a single value.</param>
    private static JsonObject ForParameter(string name, JsonObject? schema)
    {
        Parameter parameter = Parameter.FindSweepable(name)!;
        return (schema ?? Quantity(Measure.Of(parameter)))
            .Described($"{parameter.Description}. Default: {ParameterTable.Default(parameter)}.");
    }

    private static JsonObject Axis(string key) => key switch
    {
        AxisReader.Zip => Map(ParameterRules.Sweepable, Axis).Described("Axes of equal length that move together."),
        AxisReader.Union => ListOf(AnyOf(Defined("grid"), ListOf(Defined("grid")))).Described("Grids, one after the other."),
        HardwareReader.Key => TopLevel(key, isSweep: true),
        AxisReader.Cases => Defined("table").Described("A case in each row. Columns that are not parameters become labels."),
        AxisReader.LatinHypercube => Map(AxisReader.HypercubeKeys, Hypercube, "count")
            .Described("Points spread evenly over ranges."),
        _ => ForParameter(key, Defined("values")),
    };

    private static JsonObject Hypercube(string key) => key switch
    {
        "count" => Range(key),
        "seed" => Seed(),
        _ => ForParameter(key, Defined("interval")),
    };

    private static JsonObject Values() => AnyOf(
        Map(RangeReader.RangeKeys, Range, "from", "to"), Map(RangeReader.ListKeys, Range, "values"), ListOf(Value()), Value());

    private static JsonObject Interval() => AnyOf(Map(RangeReader.IntervalKeys, Range, "from", "to"), ListOf(Value(), least: 2));

    private static JsonObject Range(string key) => key switch
    {
        "scale" => OneOfWords(RangeReader.Scales).Described("linear by default, or log where both ends are in decibels."),
        "unit" => OfType("string").Described("The unit of every number here that has none, such as dBm or kHz."),
        "values" => ListOf(Value()),
        "count" => Quantity(Measure.Count(1, SweepSpec.MaxPoints)).Described("How many values."),
        _ => Value(),
    };

    private static JsonObject SweptFading(string key) =>
        Parameter.FindSweepable(key) is null ? Fading(key) : AnyOf(Fading(key), Defined("values"));

    private static JsonObject Fading(string key) => key switch
    {
        TraceReader.Key => Defined("table").Described("Your own frames, in place of a model: any of the gains g1, g2, h1, h2."),
        "m" => Quantity(Measure.Of(Parameter.NakagamiShape)).Described("Nakagami's shape; 1 is Rayleigh."),
        "model" => OneOfWords(FadingReader.Models).Described("none leaves shadowing alone."),
        "samples" => Quantity(Measure.Count(1, SweepSpec.MaxSamples))
            .Described("Frames for each point or cell; with a precision, the cap."),
        "seed" => Seed(),
        "k_factor" => Quantity(Measure.Of(Parameter.KFactor))
            .Described("Rician line-of-sight power over scattered power: a ratio, or in dB."),
        "shadowing" => Quantity(Measure.Of(Parameter.Shadowing))
            .Described("The standard deviation of log-normal shadowing, in dB."),
        "correlation" => Quantity(Measure.Of(Parameter.Correlation))
            .Described("Rayleigh and Rician: of the scattered amplitude, from a frame to the next. 0 by default."),
        "precision" => Quantity(FadingReader.Precision)
            .Described("Stop once the 95% half-width is this share of the mean, such as 0.1%."),
        _ => throw new UnreachableException(key),
    };

    private static JsonObject Harvester(string key) => key switch
    {
        "model" => OneOfWords(HarvesterReader.Models),
        "saturation" => Quantity(HarvesterReader.Power).Described("Logistic: the most that it harvests, in W."),
        "steepness" => Quantity(HarvesterReader.Steepness).Described("Logistic: the steepness, in 1/W."),
        "midpoint" => Quantity(HarvesterReader.Power).Described("Logistic: the input at the steepest point, in W."),
        TableReference.File or "variable" or "sheet" => OfType("string"),
        "columns" => OfType("string", "array", "object").Described("Names for the file's columns, in order or by their titles."),
        HarvesterReader.Curve => Defined("table").Described("Columns level_dbm, efficiency and optionally frequency_mhz."),
        "frequency" => Quantity(Measure.Of(Parameter.Carrier))
            .Described("Use the curve nearest to this; the carrier by default."),
        _ => throw new UnreachableException(key),
    };

    private static JsonObject Placement(string key) => key switch
    {
        "place" => AnyOf(OneOfWords(PlacementReader.Auto), Quantity(Measure.Count(1, PlacementReader.MostNodes)))
            .Described("How many nodes; auto for the fewest that give every device min_rate."),
        "objective" => OneOfWords(PlacementReader.Objectives)
            .Described("The total WSCR, the lowest device rate or the geometric mean. By default it follows the site's."),
        "min_rate" => Quantity(Measure.Rate).Described("The rate that every device should get, in bit/s."),
        "clearance" => Quantity(Measure.Distance).Described("The least distance from a node to a device, in m. Default: 1 m."),
        "mounts" => Defined("positions").Described("The only places allowed."),
        "bounds" => Defined("positions").Described("Two opposite corners of the box in which nodes may go."),
        "seed" => Seed(),
        _ => throw new UnreachableException(key),
    };

    private static JsonObject FloorPlan(string key) => key switch
    {
        TableReference.File => OfType("string"),
        FloorPlanReader.Data => OfType("string").Described("The file's bytes in Base64, in place of its name."),
        "scale" => Quantity(FloorPlanReader.Length).Described("Metres a pixel, in place of a width or a height."),
        "width" or "height" => Quantity(FloorPlanReader.Length).Described("Of the whole picture, in m."),
        "origin" => OfType("array", "object").Described("Where its lower left corner is; [0, 0] by default."),
        _ => throw new UnreachableException(key),
    };

    private static JsonObject Origin(string key) => key == SiteMap.DistancesKey
        ? OneOfWords(SiteMap.Distances).Described("wgs84 if any position is in degrees, and otherwise flat.")
        : Quantity(PositionColumns.Degrees);

    private static JsonObject Positions()
    {
        JsonObject position = Map(PositionColumns.Names, _ => OfType("number", "string", "boolean"));

        // A name may carry a unit, or be one of several spellings.
        position.Remove("additionalProperties");
        return AnyOf(ListOf(position, least: 0), Defined("table"));
    }

    private static JsonObject Table() => OfType("string", "array", "object").Described("A file's path, or the rows themselves.");

    private static JsonObject Value() => OfType("number", "string");

    private static JsonObject Seed() => Quantity(new([], "", 0, ulong.MaxValue)).Described("1 by default.");
}
