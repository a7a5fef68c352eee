using System.Diagnostics;

namespace WpMec.Benchmarks;

internal static class Timing
{
    /// <summary>The seconds that the fastest of many calls takes: the one that other programs disturbed least.</summary>
    /// <param name="seconds">How long to go on calling. Allow a second or so for the JIT to optimise.</param>
    public static double Fastest(Action action, double seconds)
    {
        long fastest = long.MaxValue;
        for (Stopwatch total = Stopwatch.StartNew(); total.Elapsed.TotalSeconds < seconds;)
        {
            long start = Stopwatch.GetTimestamp();
            action();
            fastest = Math.Min(fastest, Stopwatch.GetTimestamp() - start);
        }

        return (double)fastest / Stopwatch.Frequency;
    }

    /// <summary>
    /// For each job, the run that other programs disturbed least. The jobs take turns, so that they meet the same machine.
    /// </summary>
    public static T[] InTurn<T>(int rounds, Func<T, double> seconds, params Func<T>[] jobs)
    {
        T[][] runs = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(jobs, job => job()))];
        return [.. jobs.Select((_, job) => runs.Select(round => round[job]).MinBy(seconds)!)];
    }

    public static double[] InTurn(int rounds, params Func<double>[] jobs) => InTurn(rounds, seconds => seconds, jobs);

    public static string Format(double seconds) => seconds switch
    {
        < 1e-6 => $"{seconds * 1e9:F0} ns",
        < 1e-4 => $"{seconds * 1e6:F1} µs",
        < 1e-3 => $"{seconds * 1e6:F0} µs",
        _ => $"{seconds * 1e3:F2} ms",
    };
}
