using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using WpMec.Client.Terminal;

namespace WpMec.Client.Clustering;

/// <summary>How to start a local cluster's servers.</summary>
internal static class Launch
{
    /// <summary>As this program's first argument, it leads to <see cref="BecomeInOwnSession"/>.</summary>
    public const string OwnSessionMarker = "--in-own-session";

    public static ProcessStartInfo Self(string[] arguments)
    {
        string program = Environment.ProcessPath!;
        string[] assembly = Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(Launch).Assembly.Location] : [];
        return new(program, [.. assembly, .. arguments]);
    }

    /// <summary>
    /// The terminal's Ctrl+C will not reach the program. On Unix the runtime cannot start a process in a new session,
    /// and macOS has no setsid command, so a copy of this program stands in for it.
    /// </summary>
    public static ProcessStartInfo BeyondCtrlC(string program, params string[] arguments)
    {
        if (OperatingSystem.IsWindows())
        {
            return new(program, arguments) { CreateNewProcessGroup = true };
        }

        // A runtime that is replaced would leave its diagnostic sockets behind.
        ProcessStartInfo start = Self([OwnSessionMarker, program, .. arguments]);
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return start;
    }

    /// <returns>An exit code, and only if the command could not replace this process.</returns>
    public static int BecomeInOwnSession(string[] command)
    {
        _ = setsid();
        _ = execvp(Encoding.UTF8.GetBytes(command[0] + '\0'), [.. command.Select(Marshal.StringToCoTaskMemUTF8), 0]);
        Messages.Error($"{command[0]} could not be started. Is it installed, and on the PATH?");
        return 1;
    }

    [DllImport("libc")]
    private static extern int setsid();

    [DllImport("libc")]
    private static extern int execvp(byte[] file, nint[] arguments);
}
