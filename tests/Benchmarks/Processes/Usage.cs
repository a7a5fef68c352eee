using System.Diagnostics;
using System.Globalization;

namespace WpMec.Benchmarks.Processes;

/// <summary>What a whole process took. It needs GNU time (Debian's time).</summary>
internal sealed record Usage(double Seconds, double CpuSeconds, double PeakMegabytes)
{
    public static Usage Of(ProcessStartInfo start)
    {
        string[] command = [start.FileName, .. start.ArgumentList];
        start.FileName = "/usr/bin/time";
        start.ArgumentList.Clear();
        Array.ForEach(["--format", "%U %S %M", .. command], start.ArgumentList.Add);
        (double seconds, string errors) = Run(start);
        double[] figures =
            [.. errors.TrimEnd().Split('\n')[^1].Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))];
        return new(seconds, figures[0] + figures[1], figures[2] * 1024 / 1e6);
    }

    /// <summary>The wall time alone, with no other program in between.</summary>
    public static double SecondsOf(string program, params string[] arguments) => Run(new(program, arguments)).Seconds;

    public static Usage[] Fastest(int rounds, params Func<Usage>[] jobs) => Timing.InTurn(rounds, usage => usage.Seconds, jobs);

    private static (double Seconds, string Errors) Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment.Remove("WPMEC_CLUSTER");
        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (Stopwatch.GetElapsedTime(started).TotalSeconds, errors)
            : throw new InvalidOperationException($"{string.Join(' ', start.ArgumentList)} failed:\n{output.Result}{errors}");
    }
}
