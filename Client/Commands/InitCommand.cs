using System.CommandLine;

namespace WpMec.Client.Commands;

internal static class InitCommand
{
    public static Command Create() => new("init") { Hidden = true };
}
