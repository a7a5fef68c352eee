using System.Diagnostics;
using WpMec.Support;

namespace WpMec.Benchmarks.Processes;

/// <summary>The programs under test, published as a user's are: optimised, and compiled ahead of time.</summary>
internal static class Published
{
    public static string Wpmec => field ??= Publish("Client", "wpmec");

    public static string EmptyProgram => field ??= Publish("tests/Baselines/Empty", "WpMec.Empty");

    public static string BareSilo => field ??= Publish("tests/Baselines/BareSilo", "WpMec.BareSilo");

    private static string Publish(string project, string program)
    {
        string directory = Repository.File("artifacts/benchmarks/" + program);
        string[] arguments = ["publish", Repository.File(project), "--output", directory, "--disable-build-servers"];
        Usage.Of(new ProcessStartInfo("dotnet", arguments));
        return Path.Combine(directory, program);
    }
}
