using System.Diagnostics;
using WpMec.Contracts.Experiments;

namespace WpMec.Client.Terminal;

/// <summary>Progress on standard error: a bar that is redrawn on a terminal, and a plain line now and then elsewhere.</summary>
internal sealed class ProgressDisplay : IDisposable
{
    private const int BarWidth = 24;
    private const string EraseLine = "\r\e[K";

    private readonly bool onTerminal = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    private readonly Stopwatch elapsed = Stopwatch.StartNew();

    private TimeSpan nextLine = TimeSpan.FromSeconds(1);
    private bool drawn;

    /// <summary>Such as "42 %  8.4M of 20M solves  3.1M/s  4 s left".</summary>
    public static string Describe(ExperimentStatus status)
    {
        double percent = Math.Floor(100 * status.Fraction);
        string counts = $"{percent,3} %  {Amounts.Count(status.Done)} of {Amounts.Count(status.Total)} {status.Unit}";
        return status.SecondsLeft is { } left ? $"{counts}  {Amounts.Count(status.Rate)}/s  {Amounts.Duration(left)} left"
            : status.State == ExperimentState.Paused ? counts + "  paused"
            : counts;
    }

    public void Show(ExperimentStatus status)
    {
        if (status.Total == 0)
        {
            return;
        }

        if (onTerminal)
        {
            int filled = Math.Clamp((int)(BarWidth * status.Fraction), 0, BarWidth);
            string line = $"{new string('█', filled)}{new string('░', BarWidth - filled)} {Describe(status)}";
            int width = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : line.Length;
            Console.Error.Write(EraseLine + line[..Math.Min(line.Length, width)]);
            drawn = true;
        }
        else if (elapsed.Elapsed >= nextLine)
        {
            // Ever less often, so that a week's log stays short.
            Messages.Note(Describe(status));
            nextLine = elapsed.Elapsed + TimeSpan.FromSeconds(Math.Clamp(elapsed.Elapsed.TotalSeconds / 10, 2, 600));
        }
    }

    public void Dispose() => Console.Error.Write(drawn ? EraseLine : "");
}
