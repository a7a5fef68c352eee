using System.CommandLine;
using WpMec.Client.Solving;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Cells;
using WpMec.Formats.Input.Specs;
using WpMec.Formats.Input.Tables;

namespace WpMec.Client.Commands;

internal static class SolveCommand
{
    private const string AllSchemes = "all";

    private const string Description = """
        Solve one cell, or one for each row of a table.

        Examples:
          wpmec solve
          wpmec solve --set d_20=15 --set "bandwidth=100 kHz" --scheme all
          wpmec solve --hardware nrf52840 --objective max_min --set phi=10000
          wpmec solve --method golden --trace
          wpmec solve cells.csv --format csv > solutions.csv
          wpmec solve distances.txt --columns d_20,d_10
        """;

    public static Command Create()
    {
        Argument<string?> file = new("CELLS.csv")
        {
            Description =
                "A text or .xlsx table whose columns are parameters; - for standard input. Other columns are carried through.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<string[]> set = CommonOptions.Set();
        Option<string?> hardware = new("--hardware")
        {
            Description = "Real devices: a preset from 'wpmec parameters', or your own file. Columns and --set override it.",
            HelpName = "NAME|FILE",
        };
        Option<string?> harvester = new("--harvester")
        {
            Description = "linear (the default), the file of a measured curve, or a logistic model as in "
                + "\"{saturation: 24 mW, steepness: 150, midpoint: 14 mW}\".",
            HelpName = "MODEL|FILE",
        };
        Option<Objective?> objective = CommonOptions.Objective();
        Option<string[]> scheme = new("--scheme")
        {
            Description = "The cooperation allowed: joint by default. For several, repeat it or use commas.",
            HelpName = string.Join('|', [.. Names.Schemes, AllSchemes]),
        };
        Option<Method?> method = CommonOptions.Method();
        Option<SolveFormat?> format = CommonOptions.Choice<SolveFormat>(
            "--format", ["table", "json", "csv"], "The default is table, or csv when a file's solutions go to a file or a pipe.");
        Option<bool> trace = new("--trace") { Description = "Show each step of one cell's golden-section search." };
        Option<string?> columns = new("--columns")
        {
            Description = "Name the table's columns in their order, with _ to skip one, or by their titles, as in d_20=Distance.",
            HelpName = "A,B",
        };
        Option<string?> variable = new("--variable", "--sheet")
        {
            Description = "The array or sheet to read, in a file that holds several.",
            HelpName = "NAME",
        };
        Command command = new("solve", Description)
        {
            file, columns, variable, set, hardware, harvester, objective, scheme, method, format, trace,
        };

        // A synchronous action leaves Ctrl+C to end the process at once: there is nothing to save.
        command.SetAction(parsed =>
        {
            Problems problems = new();
            string? path = parsed.GetValue(file);
            ColumnName[]? names = parsed.GetValue(columns) is { } typed ? ColumnName.ParseList(typed) : null;
            if (path is null && (names is not null || parsed.GetValue(variable) is not null))
            {
                problems.Add(
                    new(names is null ? variable.Name : columns.Name), "it says how to read a table, so it needs a file.");
            }

            CellSetup setup = new(
                Setting.FromOverrides(parsed.GetValue(set) ?? [], problems),
                parsed.GetValue(hardware),
                parsed.GetValue(harvester),
                parsed.GetValue(objective) ?? Objective.Sum);
            SolveRequest request = new(
                path is null ? null : new(path, names, parsed.GetValue(variable)) { FromFlags = true },
                setup,
                ReadSchemes(parsed.GetValue(scheme) ?? [], problems),
                parsed.GetValue(method) ?? Method.Direct,
                parsed.GetValue(format) ?? (path is not null && Console.IsOutputRedirected ? SolveFormat.Csv : SolveFormat.Table),
                parsed.GetValue(trace));
            Check(request, problems);
            new SolveRun(request).Run();
        });
        return command;
    }

    private static Scheme[] ReadSchemes(string[] typed, Problems problems)
    {
        List<Scheme> schemes = [];
        foreach (string word in typed.Length == 0 ? [Scheme.Joint.Name()] : string.Join(',', typed).Split(','))
        {
            string key = Spelling.Key(word);
            if (key != AllSchemes && Array.IndexOf(Names.Schemes, key) < 0)
            {
                problems.Add(new("--scheme"), Spelling.Unknown("scheme", word, [.. Names.Schemes, AllSchemes]));
            }

            for (Scheme scheme = 0; (int)scheme < Names.Schemes.Length; scheme++)
            {
                if ((key == AllSchemes || key == scheme.Name()) && !schemes.Exists(chosen => chosen == scheme))
                {
                    schemes.Add(scheme);
                }
            }
        }

        return [.. schemes];
    }

    private static void Check(SolveRequest request, Problems problems)
    {
        if (request.Trace && (request.Method != Method.Golden || request.File is not null))
        {
            problems.Add(new("--trace"), "it shows the search for one cell, so it needs --method golden and no file.");
        }

        // A file's rows may give the other weight.
        if (request.File is null)
        {
            Setting.CheckWeights(request.Setup.Overrides, problems);
        }

        problems.ThrowIfAny();
    }
}
