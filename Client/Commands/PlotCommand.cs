using System.CommandLine;
using WpMec.Client.Terminal;
using WpMec.Formats.Output.Plotting;

namespace WpMec.Client.Commands;

internal static class PlotCommand
{
    private const string Description = """
        Draw a sweep's results as a figure for a paper: PDF, SVG or PNG. With no flags it draws the obvious one.

        Examples:
          wpmec plot results
          wpmec plot results --x d_20 --y outage --by scheme --where "p0=30 dBm" --log-y --out outage.pdf
          wpmec plot results --x d_20 --y p0 --z gain --out map.png
          wpmec plot rayleigh rician --where scheme=joint --width 88mm
        """;

    public static Command Create()
    {
        Argument<string[]> directories = new("DIR")
        {
            Description = "A sweep's output directory. Several share one figure.",
            Arity = ArgumentArity.OneOrMore,
        };
        Command command = new("plot", Description) { directories };
        var x = AddAxis(command, "x", "The axis or result across the figure. Several, with commas, get a panel each.");
        var y = AddAxis(command, "y", "Results, such as wscr, outage or gain, with commas between. An axis makes a heat map.");
        var z = AddAxis(command, "z", "The result that colours a heat map.");
        var by = Add<string[]>(command, "--by", "AXIS", "Draw a series for each value of these axes.");
        var panels = Add<string>(command, "--panels", "AXIS", "Draw a panel for each value of this axis.");
        var where = Add<string[]>(command, "--where", "NAME=VALUE", "Keep only these values, such as p0=3 or scheme=joint,none.");
        var stack = Add<bool>(command, "--stack", null, "Pile up the results of --y, as for t0,t1,t2,t3.");
        var title = Add<string>(command, "--title", "TEXT", "A title above the figure.");
        var names = Add<string[]>(command, "--name", "TEXT", "What the legend calls a directory. Give it once for each.");
        var width = Add<string>(command, "--width", "LENGTH", "In in, cm, mm or pt: 3.5in, or 7.17in for several panels.");
        var height = Add<string>(command, "--height", "LENGTH", "Of the panels, without the legend.");
        var output = Add<string>(command, "--out", "FILE", "Where to write it: .pdf, .svg or .png. figure.pdf by default.");
        command.SetAction(parsed =>
        {
            PlotRequest request = new()
            {
                X = x(parsed),
                Y = y(parsed),
                Z = z(parsed),
                By = Split(parsed.GetValue(by)),
                Panels = parsed.GetValue(panels),
                Where = parsed.GetValue(where) ?? [],
                Stack = parsed.GetValue(stack),
                Title = parsed.GetValue(title),
                Names = parsed.GetValue(names) ?? [],
                Width = parsed.GetValue(width),
                Height = parsed.GetValue(height),
            };
            string path = parsed.GetValue(output) ?? "figure.pdf";
            PlotFiles.Write(parsed.GetRequiredValue(directories), request, path, Messages.Note);
            Messages.Note($"Wrote {path}.");
        });
        return command;
    }

    private static Func<ParseResult, AxisRequest> AddAxis(Command command, string letter, string description)
    {
        var columns = Add<string[]>(command, "--" + letter, "COLUMN", description);
        var log = Add<bool>(command, "--log-" + letter, null, $"Make {letter} logarithmic. With 'false', make it linear.");
        var unit = Add<string>(command, $"--{letter}-unit", "UNIT", $"The unit of {letter}, such as dBm, MHz, kbit/s or %.");
        var label = Add<string>(command, $"--{letter}-label", "TEXT", $"What to call {letter}. The unit is added.");
        return parsed => new(Split(parsed.GetValue(columns)))
        {
            Logarithmic = parsed.GetResult(log) is { Implicit: false } ? parsed.GetValue(log) : null,
            Unit = parsed.GetValue(unit),
            Label = parsed.GetValue(label),
        };
    }

    private static Option<T> Add<T>(Command command, string flag, string? placeholder, string description)
    {
        Option<T> option = new(flag) { Description = description, HelpName = placeholder };
        command.Add(option);
        return option;
    }

    private static string[] Split(string[]? lists) =>
        [.. (lists ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Distinct()];
}
