[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace WpMec.EndToEnd;

/// <summary>The other programs that some tests need.</summary>
internal static class Tools
{
    /// <summary>Skips the test if the program is not on the PATH; in CI, which installs them all, fails it.</summary>
    /// <returns>The program's full path.</returns>
    public static string Require(string program)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        Skip.If(path is null && Environment.GetEnvironmentVariable("CI") is null, $"{program} is not installed.");
        return path ?? throw new FileNotFoundException($"{program} is not installed.");
    }
}
