using System.Text;
using WpMec.Formats.Input.Specs;
using WpMec.Sweeps;

namespace WpMec.Formats.Store.Sweeps;

/// <summary>The blocks of one specification, under one layout.</summary>
public sealed record BlockSet(BatchLayout Layout, SweepSpec Spec);

/// <summary>
/// The folders of blocks in a sweep's results folder. A sweep that grows starts a new one, and keeps the earlier ones until it is
/// done.
/// A folder's name gives its layout, and a label in it names its specification, so blocks outlive a lost database.
/// </summary>
public static class BlockSets
{
    public static string FolderOf(BatchLayout layout) =>
        $"blocks-{layout.BlockPoints}-{layout.Stripes}-{layout.StripeRun}-{layout.Generation}".TrimEnd('-');

    /// <summary>
    /// The layout of the blocks that the sweep has already, or else a new one that can inherit from earlier ones.
    /// </summary>
    /// <param name="fresh">The layout that it would have with no past.</param>
    public static BatchLayout LayoutFor(ResultFolder folder, SweepSpec spec, string specJson, BatchLayout fresh)
    {
        LabelVersion1(folder);
        BlockSet? latest = Ancestors(folder, spec, besides: null).FirstOrDefault();
        if (latest?.Spec.Solves == spec.Solves)
        {
            return latest.Layout;
        }

        BatchLayout layout = latest is not null && latest.Spec.Schemes.Count == spec.Schemes.Count
            ? fresh.WithStripesOf(latest.Layout, spec)
            : fresh;
        return layout with { Generation = SpecFile.NameOf(specJson).Split('-')[^1] };
    }

    public static void Label(ResultFolder folder, BatchLayout layout, string specFile)
    {
        if (LabelOf(folder, layout) is null)
        {
            folder.Write(LabelName(layout), Encoding.UTF8.GetBytes(specFile));
        }
    }

    /// <summary>The sets whose sweeps are this one or grow into it, the largest first.</summary>
    public static IEnumerable<BlockSet> Ancestors(ResultFolder folder, SweepSpec spec, BatchLayout? besides) => LayoutsIn(folder)
        .Where(layout => layout != besides)
        .Select(layout => LabelOf(folder, layout) is { Length: > 0 } label && SpecIn(folder, label) is { } stored
            ? new BlockSet(layout, stored)
            : null)
        .OfType<BlockSet>()
        .Where(set => SweepChange.Between(set.Spec, spec).Refused.Count == 0)
        .OrderByDescending(set => set.Spec.Solves);

    /// <summary>For a sweep that is done, whose own blocks hold all that the earlier ones did.</summary>
    public static void DeleteOthers(ResultFolder folder, BatchLayout kept)
    {
        foreach (BatchLayout layout in LayoutsIn(folder).Where(layout => layout != kept))
        {
            folder.TryDeleteSubfolder(FolderOf(layout));
        }
    }

    /// <summary>
    /// Version 1 had no labels, but its specifications could differ only in name and samples. Blocks whose
    /// specification is in doubt get an empty label, and are never used.
    /// </summary>
    private static void LabelVersion1(ResultFolder folder)
    {
        BatchLayout[] layouts = LayoutsIn(folder);
        if (layouts is not [{ Generation: null } only] || LabelOf(folder, only) is not null)
        {
            return;
        }

        var specs = folder.Files.Where(SpecFile.IsName)
            .Select(name => (Name: name, Spec: SpecIn(folder, name)))
            .Where(stored => stored.Spec is not null)
            .OrderByDescending(stored => stored.Spec!.Solves)
            .ToList();
        Label(folder, only, specs.DistinctBy(stored => stored.Spec!.Rows).Count() == 1 ? specs[0].Name : "");
    }

    private static string LabelName(BatchLayout layout) => FolderOf(layout) + "/label";

    private static string? LabelOf(ResultFolder folder, BatchLayout layout) => folder.ReadText(LabelName(layout));

    private static SweepSpec? SpecIn(ResultFolder folder, string specFile) =>
        folder.ReadText(specFile) is { } json ? SweepReader.ReadText(json, SpecChange.StoredSource) : null;

    private static BatchLayout[] LayoutsIn(ResultFolder folder) =>
    [
        .. folder.Subfolders
            .Select(name => name.Split('-'))
            .Where(parts => parts is ["blocks", _, _, _] or ["blocks", _, _, _, _] && parts[1..4].All(part => Whole(part) > 0))
            .Select(parts => new BatchLayout(Whole(parts[1]), Whole(parts[2]), Whole(parts[3]), parts.ElementAtOrDefault(4))),
    ];

    private static int Whole(string text) => int.TryParse(text, provider: null, out int value) ? value : 0;
}
