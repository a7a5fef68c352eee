using System.Globalization;
using System.Text.Json;
using WpMec.Planning;
using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;
using WpMec.Planning.Pairing;
using WpMec.Planning.Placement;
using WpMec.Planning.Sites;

namespace WpMec.Formats.Store.Plans;

/// <summary>
/// A plan's files in its results folder. All follow from the site, so one that is missing or damaged reads as nothing
/// and is computed again. One from a later release throws, and each is read before it is written.
/// </summary>
public sealed class PlanStore(string resultsDirectory, string experimentId)
{
    private const string Placement = "placement", Trials = "trials", Links = "links", Gains = "gains";
    private const string Pairing = "pairing", Shards = "shards", Checkpoints = "checkpoints";

    /// <summary>A property that a file lacks is an error, unless its parameter below states a default.</summary>
    private static readonly JsonSerializerOptions Strict = new() { RespectRequiredConstructorParameters = true };

    private readonly ResultFolder folder = new(resultsDirectory, experimentId);

    /// <summary>The stored placement, or else the computed one, which is then stored.</summary>
    public PlacementResult RecallPlacement(Func<PlacementResult> compute) =>
        Recall(Placement, () => PlacementJson.Of(compute())).ToResult();

    /// <summary>The same for one of the layouts that a placement tries.</summary>
    public ScoredLayout RecallLayout(string name, Func<ScoredLayout> compute) =>
        Recall($"{Trials}/{name}", () => LayoutJson.Of(compute())).ToLayout();

    /// <summary>Whether the nodes were placed before pairings had to keep <c>min_rate</c> and the worst rate.</summary>
    public bool HasUnguardedPlacement() => Read<PlacementJson>(Placement) is { Guarded: false };

    public DeviceLink[]? ReadLinks() => PlanColumns.Links.Read(folder, Links);

    public void WriteLinks(DeviceLink[] links) => PlanColumns.Links.Write(folder, Links, links);

    public PairGain[]? ReadGains(int batch) => PlanColumns.Gains.Read(folder, Numbered(Gains, batch));

    public void WriteGains(int batch, PairGain[] gains) => PlanColumns.Gains.Write(folder, Numbered(Gains, batch), gains);

    public (PairingFacts Facts, int[] Partners)? ReadPairing() => Read<PairingJson>(Pairing) is { } stored
        ? (new(stored.Facts.Candidates, stored.Facts.Neighbours), stored.Partners)
        : null;

    /// <summary>Also deletes the candidates' gains, which can take hundreds of megabytes and are no longer needed.</summary>
    public void WritePairing(PairingFacts facts, int[] partners)
    {
        Write(Pairing, new PairingJson(new(facts.Candidates, facts.Neighbours), partners));
        try
        {
            Directory.Delete(Path.Combine(resultsDirectory, experimentId, Gains), recursive: true);
        }
        catch (IOException)
        {
            // There were none, or a late retry is still writing one. Either way nothing is lost.
        }
    }

    public CellResult[]? ReadShard(int shard) => PlanColumns.Cells.Read(folder, Numbered(Shards, shard));

    public void WriteShard(int shard, CellResult[] cells) => PlanColumns.Cells.Write(folder, Numbered(Shards, shard), cells);

    /// <summary>Has a cell that has not begun carry on from its checkpoint, if it has one.</summary>
    public void ReadCheckpoint(CellEvaluation cell)
    {
        using StoredFile? file = folder.Read(Numbered(Checkpoints, cell.Layout.Number));
        using BinaryReader? reader = file?.OpenContent();
        if (reader is not null)
        {
            cell.CarryOn(reader);
        }
    }

    public void WriteCheckpoint(CellEvaluation cell)
    {
        using MemoryStream content = new();
        using BinaryWriter writer = new(content);
        cell.WriteCheckpoint(writer);
        folder.Write(Numbered(Checkpoints, cell.Layout.Number), content.ToArray());
    }

    private static string Numbered(string subfolder, int number) =>
        $"{subfolder}/{number.ToString(CultureInfo.InvariantCulture)}";

    private T Recall<T>(string name, Func<T> compute)
        where T : class => Read<T>(name) ?? Write(name, compute());

    private T? Read<T>(string name)
        where T : class
    {
        using StoredFile? file = folder.Read(name);
        return file is null ? null : JsonSerializer.Deserialize<T>(file.Content, Strict);
    }

    private T Write<T>(string name, T value)
    {
        folder.Write(name, JsonSerializer.SerializeToUtf8Bytes(value));
        return value;
    }

    // These records' property names are the format, in versions 1 and 2 alike. Core's own types are free to change.
    private sealed record PointJson(double X, double Y, double Z);

    private sealed record LayoutJson(
        PointJson[] Nodes, double Total, double Worst, double Score, int Short,
        int Idle = 0, double? GeometricMean = null)
    {
        public static LayoutJson Of(ScoredLayout layout) => new(
            Array.ConvertAll(layout.Nodes, node => new PointJson(node.X, node.Y, node.Z)),
            layout.Total, layout.Worst, layout.Score, layout.Short, layout.Idle, layout.GeometricMean);

        public ScoredLayout ToLayout() =>
            new(Array.ConvertAll(Nodes, node => new Position(node.X, node.Y, node.Z)), Total, Worst, Score, Short)
            {
                Idle = Idle,
                GeometricMean = GeometricMean,
            };
    }

    private sealed record PlacementJson(LayoutJson Chosen, LayoutJson Grid, LayoutJson KMeans, bool Guarded = false)
    {
        public static PlacementJson Of(PlacementResult result) =>
            new(LayoutJson.Of(result.Chosen), LayoutJson.Of(result.Grid), LayoutJson.Of(result.KMeans), Guarded: true);

        public PlacementResult ToResult() => new(Chosen.ToLayout(), Grid.ToLayout(), KMeans.ToLayout());
    }

    private sealed record FactsJson(int Candidates, int? Neighbours);

    private sealed record PairingJson(FactsJson Facts, int[] Partners);
}
