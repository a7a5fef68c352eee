using WpMec.Formats.Input.Documents;

namespace WpMec.Formats.Input.Specs;

internal enum SpecKind
{
    Sweep,
    Site,
}

internal static class SpecKinds
{
    /// <summary>Indexed by <see cref="SpecKind"/>.</summary>
    public static readonly string[] Words = ["sweep", "site"];

    private static readonly string[] SiteOnlyKeys = ["devices", "cells", "edge_servers", "energy_nodes"];

    public static string Word(this SpecKind kind) => Words[(int)kind];

    extension(SpecKind)
    {
        /// <summary>A site if the text has any setting that only sites have. It is not validated beyond its syntax.</summary>
        public static SpecKind Of(string text, string displayName = "specification") =>
            SpecKind.Of(Document.Parse(text, displayName));

        public static SpecKind Of(Node root) => !root.Has("sweep") && SiteOnlyKeys.Any(root.Has) ? SpecKind.Site : SpecKind.Sweep;
    }
}
