using System.CommandLine;

namespace WpMec.Client.Commands;

internal static class ReproduceCommand
{
    public static Command Create() => new("reproduce") { Hidden = true };
}
