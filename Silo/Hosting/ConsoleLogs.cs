using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace WpMec.Silo.Hosting;

public static class ConsoleLogs
{
    /// <summary>Whether WPMEC_DEBUG asks for a command's logs and stack traces.</summary>
    public static bool Debugging => Environment.GetEnvironmentVariable("WPMEC_DEBUG") is { Length: > 0 };

    /// <summary>
    /// Logs to standard error: a line of JSON for each event, or plain text on a terminal. Libraries log only warnings.
    /// </summary>
    public static void AddConsoleLogs(this IHostApplicationBuilder host)
    {
        if (Console.IsErrorRedirected)
        {
            host.Logging.AddJsonConsole(format => (format.UseUtcTimestamp, format.TimestampFormat) = (true, "O"));
        }
        else
        {
            host.Logging.AddSimpleConsole(format => (format.SingleLine, format.TimestampFormat) = (true, "HH:mm:ss "));
        }

        // The watchdog's first check takes the machine's uptime for a deadlock. LocalSiloHealthMonitor reports real stalls.
        host.Logging.AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error);

        // Reminders are frequent on purpose, and there is only one for each running experiment.
        host.Logging.AddFilter("Orleans.Hosting.ReminderOptionsValidator", LogLevel.Error);
        host.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }
}
