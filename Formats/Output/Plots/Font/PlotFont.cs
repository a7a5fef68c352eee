namespace WpMec.Formats.Output.Plots.Font;

/// <summary>
/// The embedded font, so that text shows where none is installed. Its widths are Arial's, so a figure keeps its layout
/// where Arial stands in for it.
/// </summary>
internal static class PlotFont
{
    public const string Name = "WpMec Sans";
    public const string Families = $"'{Name}',Arial,Helvetica,sans-serif";

    public static byte[] Bytes { get; } = Load();

    public static string DataUrl { get; } = "data:font/ttf;base64," + Convert.ToBase64String(Bytes);

    /// <summary>The CSS rule that gives a page the font.</summary>
    public static string Face => $"@font-face{{font-family:'{Name}';src:url({DataUrl})}}";

    private static byte[] Load()
    {
        using Stream resource = typeof(PlotFont).Assembly.GetManifestResourceStream("WpMecSans.ttf")!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
