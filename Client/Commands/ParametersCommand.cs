using System.CommandLine;

namespace WpMec.Client.Commands;

internal static class ParametersCommand
{
    public static Command Create() => new("parameters") { Hidden = true };
}
