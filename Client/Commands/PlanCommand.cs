using System.CommandLine;

namespace WpMec.Client.Commands;

internal static class PlanCommand
{
    public static Command Create() => new("plan") { Hidden = true };
}
