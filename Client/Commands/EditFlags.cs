using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using WpMec.Contracts.Planning;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;

namespace WpMec.Client.Commands;

/// <summary>The flags of <c>wpmec edit</c> that each make an edit.</summary>
internal static class EditFlags
{
    private const string Degrees = "--degrees", AddBlocked = "--add-blocked";

    private static readonly Flag[] All =
    [
        new("--move", EditKind.Move, "ID=X,Y[,Z]", "Move a device. Without Z it keeps its height."),
        new("--add", EditKind.Add, "ID=X,Y[,Z]", "Add a device. Without Z its height is 0."),
        new(AddBlocked, EditKind.Add, "ID=X,Y[,Z]", "Add a device that reaches no server, however near."),
        new("--remove", EditKind.Remove, "ID", "Remove a device."),
        new("--move-node", EditKind.MoveNode, "N=X,Y[,Z]", "Move the energy node in row N of energy_nodes.csv, from 1."),
        new("--add-node", EditKind.AddNode, "X,Y[,Z]", "Add an energy node after the last. Without Z its height is 0."),
        new("--remove-node", EditKind.RemoveNode, "N", "Remove an energy node. Those after it move up a number at once."),
    ];

    public static IEnumerable<Option> Options() => All
        .Select(Option (flag) => new Option<string[]>(flag.Name) { Description = flag.Description, HelpName = flag.Form })
        .Append(new Option<bool>(Degrees) { Description = "On a geographic site: every X,Y is a latitude and a longitude." });

    public static void RequireAny(ParseResult parsed)
    {
        if (!Typed(parsed).Any())
        {
            throw new InputException($"There is nothing to edit: give {string.Join(", ", All.Select(flag => flag.Name))}.");
        }
    }

    public static PlanEdit[] Read(ParseResult parsed, GeoOrigin? origin) =>
        [.. Typed(parsed).Select(typed => Read(typed.Flag, typed.Text, origin, parsed.GetValue<bool>(Degrees)))];

    /// <summary>From the tokens, since an option's values do not tell their order among other options'.</summary>
    private static IEnumerable<(Flag Flag, string Text)> Typed(ParseResult parsed) =>
        from pair in parsed.Tokens.Zip(parsed.Tokens.Skip(1).Append(null))
        where pair.First.Type == TokenType.Option
        join flag in All on pair.First.Value equals flag.Name
        select (flag, pair.Second is { Type: TokenType.Argument } value
            ? value.Value
            : throw new InputException($"{flag.Name}: give {flag.Form}."));

    private static PlanEdit Read(Flag flag, string text, GeoOrigin? origin, bool inDegrees)
    {
        string source = $"{flag.Name} {Wording.Quote(text)}";

        // An ID may hold an equals sign, and a position cannot.
        (string? name, string? place) = flag.Kind switch
        {
            EditKind.Remove or EditKind.RemoveNode => (text, null),
            EditKind.AddNode => (null, text),
            _ when text.LastIndexOf('=') is > 0 and int equals => (text[..equals], text[(equals + 1)..]),
            _ => throw new InputException($"{source}: give {flag.Form}."),
        };
        (double x, double y, double? z) = place is null ? default : TypedPosition.Read(place, source, origin, inDegrees);
        PlanEdit edit = new(flag.Kind, X: x, Y: y, Z: z, Blocked: flag.Name == AddBlocked);
        return flag.Kind is not (EditKind.MoveNode or EditKind.RemoveNode) ? edit with { DeviceId = name }
            : int.TryParse(name, CultureInfo.InvariantCulture, out int node) ? edit with { Node = node }
            : throw new InputException($"{source}: an energy node goes by its row in energy_nodes.csv, from 1.");
    }

    private sealed record Flag(string Name, EditKind Kind, string Form, string Description);
}
