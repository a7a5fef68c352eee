using System.Diagnostics;
using WpMec.Client.Clustering;

namespace WpMec.Benchmarks.Clusters;

internal static class Signals
{
    /// <param name="name">Such as KILL, STOP or CONT.</param>
    public static void Signal(this ChildProcess child, string name)
    {
        if (!child.Exited.IsCompleted)
        {
            using Process kill = Process.Start("/bin/sh", ["-c", "kill -s \"$0\" \"$1\"", name, $"{child.Id}"]);
            kill.WaitForExit();
        }
    }
}
