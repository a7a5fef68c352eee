using System.CommandLine;
using WpMec.Client.Terminal;
using WpMec.Formats.Input.Specs;

namespace WpMec.Client.Commands;

internal static class ParametersCommand
{
    private const string Description = """
        List the model's parameters with their units, defaults and ranges, and the hardware presets.

        Examples:
          wpmec parameters
        """;

    private const string Footer = """

        The same names serve --set, YAML and the columns of tables. A bare number is in SI units; a value may carry
        its unit, as in "10 kHz", "-70 dBm" or 70%. Give a gain or its distance, and n0 or noise_density, not both.
        One weight alone makes the other 1 minus it.

        'hardware: NAME' in a sweep or site, or 'solve --hardware NAME', sets the following. Single parameters override it.

        """;

    public static Command Create()
    {
        Command command = new("parameters", Description);
        command.SetAction(_ =>
        {
            TextTable.Print([.. ParameterTable.Rows()]);
            Console.WriteLine(Footer);
            TextTable.Print([.. HardwareTable.Rows()]);
            Console.WriteLine();
            foreach (Hardware hardware in HardwarePresets.All)
            {
                Console.WriteLine(string.Join("\n  ", [$"{hardware.Name}: {hardware.Summary}", .. hardware.Sources]));
            }
        });
        return command;
    }
}
