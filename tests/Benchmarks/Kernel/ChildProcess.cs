using System.Diagnostics;
using System.Globalization;

namespace WpMec.Benchmarks.Kernel;

internal static class ChildProcess
{
    /// <summary>Runs a program that reads all its input, then prints lines of numbers separated by spaces.</summary>
    public static double[][] ReadNumbers(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        using Process process = Process.Start(start)!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        string[] lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        return process.ExitCode == 0
            ? [.. lines.Select(line => Array.ConvertAll(line.Split(' '), Parse))]
            : throw new InvalidOperationException($"{start.FileName} ended with exit code {process.ExitCode}.");
    }

    private static double Parse(string word) => double.Parse(word, CultureInfo.InvariantCulture);
}
