using System.Security.Cryptography;
using WpMec.Formats.Input.Documents;

namespace WpMec.Formats.Input.Specs;

/// <summary>A kind of experiment: its names, how its specification is read and compared, and the files that it leaves.</summary>
public sealed class ExperimentKind
{
    public static readonly ExperimentKind Sweep = new()
    {
        Name = "sweep",
        Word = "sweep",
        Command = "run",
        GrainType = "wpmec.sweep",
        OwnKeys = ["sweep"],
        Resolve = (text, source, options) => SweepWriter.ToJson(SweepReader.ReadText(text, source, options)),
        Compare = SweepChange.Between,
        Template = Templates.Sweep,
        Schema = SpecSchema.OfSweep,
        ResultNames = ["results.csv", "results.parquet", "summary.json", "report.html", "timeline.csv"],
        IsIncremental = true,
    };

    public static readonly ExperimentKind Plan = new()
    {
        Name = "plan",
        Word = "site",
        Command = "plan",
        GrainType = "wpmec.deployment",
        OwnKeys = ["devices", "cells", "edge_servers", "energy_nodes"],
        Resolve = (text, source, options) =>
            SiteWriter.ToJson(SiteChecks.Placeable(SiteReader.ReadText(text, source, options), source)),
        Compare = SiteChange.Between,
        Template = Templates.Site,
        Schema = SpecSchema.OfSite,
        ResultNames = ["summary.json", "report.html", "cells.csv", "devices.csv", "energy_nodes.csv", "plan.geojson"],
    };

    public static readonly IReadOnlyList<ExperimentKind> All = [Sweep, Plan];

    private const int IdDigits = 10;

    /// <summary>Starts its IDs, and is its <c>kind</c> in a status.</summary>
    public required string Name { get; init; }

    /// <summary>What its specification is called, as in <c>wpmec init site</c>.</summary>
    public required string Word { get; init; }

    /// <summary>The subcommand that runs it.</summary>
    public required string Command { get; init; }

    /// <summary>That of the grain which owns such an experiment.</summary>
    public required string GrainType { get; init; }

    /// <summary>Top-level settings that no other kind has.</summary>
    public required IReadOnlyList<string> OwnKeys { get; init; }

    public required SpecResolver Resolve { get; init; }

    public required SpecComparison Compare { get; init; }

    /// <summary>What <c>wpmec init</c> writes.</summary>
    public required string Template { get; init; }

    /// <summary>Makes the text of its JSON Schema.</summary>
    public required Func<string> Schema { get; init; }

    /// <summary>The files that it may write to an output directory.</summary>
    public required IReadOnlyList<string> ResultNames { get; init; }

    /// <summary>Whether it has results, and a live preview of them, before it is done.</summary>
    public bool IsIncremental { get; init; }

    /// <summary>Text with no kind's own settings is a sweep of one point. It is not validated beyond its syntax.</summary>
    public static ExperimentKind OfText(string text, string? source = null) =>
        MarkedIn(Document.Parse(text, source ?? "specification")) ?? Sweep;

    /// <summary>The first kind whose own settings the document has.</summary>
    internal static ExperimentKind? MarkedIn(Node root) => All.FirstOrDefault(kind => kind.OwnKeys.Any(root.Has));

    /// <returns>Nothing if the text is not the ID of a kind that this release knows.</returns>
    public static ExperimentKind? OfId(string id) =>
        id.Split('-') is [var name, { Length: IdDigits } digits] && digits.All(char.IsAsciiHexDigitLower)
            ? All.FirstOrDefault(kind => kind.Name == name)
            : null;

    /// <summary>The kind's name, a hyphen and random hexadecimal digits.</summary>
    public string NewId() => $"{Name}-{RandomNumberGenerator.GetHexString(IdDigits, lowercase: true)}";
}

/// <summary>Turns a user's text, which can name only uploaded files, into validated canonical JSON.</summary>
/// <param name="source">What messages call the text.</param>
public delegate string SpecResolver(string text, string source, ReadOptions options);
