namespace WpMec.Support;

/// <summary>Finds files of the checkout, and the public data sets that may lie beside it.</summary>
internal static class Repository
{
    public const string NoSharedData = "../shared is not beside the checkout";

    public static string Root { get; } = FindRoot();

    public static bool HasSharedData => Directory.Exists(Shared("data"));

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    public static string Shared(string relativePath) => Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));

    private static string FindRoot()
    {
        for (DirectoryInfo? folder = new(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (System.IO.File.Exists(Path.Combine(folder.FullName, "WpMecCluster.sln")))
            {
                return folder.FullName;
            }
        }

        throw new DirectoryNotFoundException("The tests run from inside the checkout.");
    }
}
