using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace WpMec.EndToEnd;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Errors}");
        return this;
    }
}

/// <summary>A real child process: the built <c>wpmec</c>, or a server that a test needs. Disposing of it ends it.</summary>
internal sealed class Wpmec : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder errors = new();

    private Wpmec(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = start.RedirectStandardInput = true;
        process = Process.Start(start)!;
        process.StandardInput.Close();
        output = process.StandardOutput.ReadToEndAsync();
        process.ErrorDataReceived += (_, line) =>
        {
            lock (errors)
            {
                errors.Append(line.Data).Append(line.Data is null ? "" : "\n");
            }
        };
        process.BeginErrorReadLine();
    }

    /// <summary>The one built beside the tests, unless another is named: CI names the installed tool.</summary>
    public static string Executable { get; } = Environment.GetEnvironmentVariable("WPMEC_UNDER_TEST")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "wpmec.exe" : "wpmec");

    public bool HasExited => process.HasExited;

    /// <summary>Standard error so far.</summary>
    public string Errors
    {
        get
        {
            lock (errors)
            {
                return errors.ToString();
            }
        }
    }

    public static Wpmec Start(
        IEnumerable<string> arguments,
        Dictionary<string, string>? environment = null,
        string? program = null,
        string? directory = null)
    {
        // Tests that a script starts in the background ignore SIGINT, and so would their children.
        ProcessStartInfo start = OperatingSystem.IsLinux()
            ? new("env", ["--default-signal=INT", program ?? Executable, .. arguments])
            : new(program ?? Executable, arguments);
        start.WorkingDirectory = directory;

        // The developer's own settings must not send a test's work or telemetry anywhere.
        foreach (string name in start.Environment.Keys.Where(IsProductSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        return new(start);
    }

    public static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using Wpmec running = Start(arguments);
        return await running.ExitAsync();
    }

    public async Task<Outcome> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new(process.ExitCode, await output, Errors);
    }

    /// <param name="signal">Such as INT or TERM.</param>
    /// <param name="wholeGroup">To the process group that it leads, as a terminal sends it.</param>
    public void Signal(string signal, bool wholeGroup = false)
    {
        string target = (wholeGroup ? -process.Id : process.Id).ToString(CultureInfo.InvariantCulture);
        using Process kill = Process.Start("/bin/sh", ["-c", "kill -s \"$0\" -- \"$1\"", signal, target]);
        kill.WaitForExit();
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static bool IsProductSetting(string name) =>
        name.StartsWith("WPMEC_", StringComparison.Ordinal) || name.StartsWith("OTEL_", StringComparison.Ordinal);
}
