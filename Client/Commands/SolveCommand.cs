using System.CommandLine;

namespace WpMec.Client.Commands;

internal static class SolveCommand
{
    public static Command Create() => new("solve") { Hidden = true };
}
