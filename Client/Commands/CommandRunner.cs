using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using WpMec.Client.Clustering;
using WpMec.Client.Terminal;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input;
using WpMec.Silo.Hosting;

namespace WpMec.Client.Commands;

/// <summary>Runs a command line and turns every way that it can end into a message and an exit code.</summary>
internal static class CommandRunner
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        if (args is [Launch.OwnSessionMarker, _, ..] && !OperatingSystem.IsWindows())
        {
            return Launch.BecomeInOwnSession(args[1..]);
        }

        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // Without response files, an argument that starts with @ stays a file name.
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            return ReportUsageErrors(parsed);
        }

        if (parsed.CommandResult.Command == root)
        {
            KeepFirstSentences(root.Subcommands);
        }

        try
        {
            return await parsed.InvokeAsync(new()
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
            });
        }
        catch (Exception error) when (error is InputException or RefusedException)
        {
            Messages.Error(error.Message);
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
        catch (Exception error)
        {
            Messages.Error(ConsoleLogs.Debugging ? error.ToString() : error.Message);
            return Failed;
        }
    }

    /// <summary>The list of commands gives a line to each; a command's own help has the rest.</summary>
    private static void KeepFirstSentences(IEnumerable<Command> commands)
    {
        foreach (Command command in commands)
        {
            command.Description = command.Description?.Split('\n')[0].Split(". ")[0].TrimEnd('.') + ".";
        }
    }

    /// <summary>A misspelt command or flag causes the other errors, so it is told alone.</summary>
    private static string? Slip(ParseResult parsed, Command command)
    {
        string[] flags = [.. command.Options.Where(option => !option.Hidden).Select(option => option.Name)];
        foreach (string typed in parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value))
        {
            if (command is RootCommand && !typed.StartsWith('-'))
            {
                return Spelling.Unknown("command", typed, [.. command.Subcommands.Select(known => known.Name)]);
            }

            string flag = typed.Split('=')[0];
            if (flag.StartsWith("--", StringComparison.Ordinal)
                && Spelling.Nearest(flag, flags.Select(known => Spelling.Key(known))) is { } nearest)
            {
                string meant = flags.First(known => Spelling.Key(known) == nearest);
                return $"unknown flag {Wording.Quote(flag)}. Did you mean '{meant}'?";
            }
        }

        return null;
    }

    private static int ReportUsageErrors(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        foreach (string error in Slip(parsed, command) is { } slip ? [slip] : parsed.Errors.Select(error => error.Message))
        {
            Messages.Error(error);
        }

        Messages.Note($"See 'wpmec {(command is RootCommand ? "" : command.Name + " ")}--help'.");
        return BadInput;
    }
}
