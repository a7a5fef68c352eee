using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace WpMec.Client.Clustering;

/// <summary>A server that this process started, with its output in a log file. Disposing of it stops it.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private const int Terminate = 15;

    private readonly Process process;
    private readonly string logPath;
    private readonly TextWriter log;
    private readonly TaskCompletionSource<string> ready = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ChildProcess(string program, IEnumerable<string> arguments, string logPath, string readyText)
        : this(new ProcessStartInfo(program, arguments), logPath, readyText)
    {
    }

    /// <param name="readyText">What the server says once it is up.</param>
    /// <param name="input">Its standard input, which unlike an argument is hidden from other users.</param>
    public ChildProcess(ProcessStartInfo start, string logPath, string readyText, string input = "")
    {
        this.logPath = logPath;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Start(start);
        log = TextWriter.Synchronized(new StreamWriter(logPath, append: true) { AutoFlush = true });
        process.OutputDataReceived += Record;
        process.ErrorDataReceived += Record;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Write(input);
        process.StandardInput.Close();

        void Record(object sender, DataReceivedEventArgs line)
        {
            log.WriteLine(line.Data);
            if (line.Data?.Contains(readyText, StringComparison.Ordinal) == true)
            {
                ready.TrySetResult(line.Data);
            }
        }
    }

    public int Id => process.Id;

    public Task Exited => process.WaitForExitAsync();

    /// <returns>The line in which the server said that it is up.</returns>
    public async Task<string> UntilReadyAsync(CancellationToken cancellation)
    {
        await await Task.WhenAny(ready.Task, process.WaitForExitAsync(cancellation));
        return ready.Task.IsCompleted
            ? await ready.Task
            : throw new InvalidOperationException($"A server did not start. See {logPath}.");
    }

    public async ValueTask DisposeAsync()
    {
        if (!process.HasExited && (OperatingSystem.IsWindows() || kill(process.Id, Terminate) != 0))
        {
            process.Kill();
        }

        await process.WaitForExitAsync();
        process.Dispose();
        await log.DisposeAsync();
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InvalidOperationException(
                $"{start.FileName} could not be started. Is it installed, and on the PATH?", error);
        }
    }

    /// <summary>The runtime can only kill a process outright, which would not let a silo hand its work back.</summary>
    [DllImport("libc")]
    private static extern int kill(int processId, int signal);
}
