using System.CommandLine;
using WpMec.Client.Terminal;
using WpMec.Formats.Input.Specs;

namespace WpMec.Client.Commands;

internal static class ParametersCommand
{
    private const string Description = """
        List the model's parameters with their units, defaults and ranges.

        Examples:
          wpmec parameters
        """;

    private const string Footer = """

        The same names serve --set, YAML and the columns of tables. A bare number is in SI units; a value may carry
        its unit, as in "10 kHz", "-70 dBm" or 70%. Give a gain or its distance, not both. One weight alone makes the
        other 1 minus it.
        """;

    public static Command Create()
    {
        Command command = new("parameters", Description);
        command.SetAction(_ =>
        {
            TextTable.Print([.. ParameterTable.Rows()]);
            Console.WriteLine(Footer);
        });
        return command;
    }
}
