using System.CommandLine;
using System.Text;
using WpMec.Client.Terminal;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;

namespace WpMec.Client.Commands;

internal static class InitCommand
{
    private const string Description = """
        Write a commented file to start from, which runs as it is. It never overwrites a file.

        Examples:
          wpmec init sweep
          wpmec init site warehouse.yaml
          wpmec init sweep --schema
        """;

    private static string[] Words => [.. ExperimentKind.All.Select(kind => kind.Word)];

    public static Command Create()
    {
        Argument<string> kind = new(string.Join('|', Words)) { Description = "What to start." };
        Argument<string?> file = new("FILE")
        {
            Description = "Where to write it: sweep.yaml or site.yaml by default, - for standard output.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<bool> schema = new("--schema") { Description = "Write the JSON Schema instead, which gives editors completion." };
        Command command = new("init", Description) { kind, file, schema };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(kind), parsed.GetValue(file), parsed.GetValue(schema)));
        return command;
    }

    private static void Run(string typedKind, string? path, bool schema)
    {
        string word = Spelling.Key(typedKind);
        ExperimentKind kind = ExperimentKind.All.FirstOrDefault(kind => kind.Word == word)
            ?? throw new InputException(Spelling.Unknown("kind of file", typedKind, Words));
        string text = schema ? kind.Schema() : kind.Template;
        path ??= word + (schema ? ".schema.json" : ".yaml");
        if (path == "-")
        {
            Console.Out.Write(text);
            return;
        }

        WriteNew(path, text);
        Messages.Note(schema
            ? $"Wrote {path}. To use it, start a YAML file with: # yaml-language-server: $schema={path}"
            : $"Wrote {path}. Next: wpmec {kind.Command} {path} --out results");
    }

    private static void WriteNew(string path, string text)
    {
        using FileStream file = CreateNew(path);
        file.Write(Encoding.UTF8.GetBytes(text));
    }

    private static FileStream CreateNew(string path)
    {
        try
        {
            return new(path, FileMode.CreateNew);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Place(path).Error(
                Path.Exists(path) ? "this exists already, and is left as it is. Give another name." : error.Message);
        }
    }
}
