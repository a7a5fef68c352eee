using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using WpMec.Client.Commands;
using WpMec.Support;

namespace WpMec.EndToEnd.Promises;

/// <summary>What users may depend on. A line may be added to a snapshot, but never changed or removed.</summary>
public sealed class SurfaceTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Type[] Types =
    [
        .. new[] { "WpMec.Core", "WpMec.Formats.Input", "WpMec.Formats.Store", "WpMec.Formats.Output", "WpMec.Contracts",
            "WpMec.Grains", "WpMec.Silo", "wpmec" }
            .SelectMany(name => Assembly.Load(name).GetTypes())
            .Where(type => type.Namespace?.StartsWith("WpMec", StringComparison.Ordinal) == true),
    ];

    [Fact]
    public void The_public_API_is_as_recorded() => AssertSnapshot("api.txt", Types.Where(IsOffered)
        .SelectMany(type => type.GetMembers(Declared)
            .Select(member => Describe(member) is { } text ? $"{type}: {text}" : null)
            .Append($"{type}"))
        .OfType<string>());

    [Fact]
    public void The_commands_and_flags_are_as_recorded() => AssertSnapshot("flags.txt", AllCommands.Create().Subcommands
        .SelectMany(command => command.Options.Concat<Symbol>(command.Arguments)
            .Select(symbol => $"{command.Name} {symbol.Name}")
            .Append(command.Name)));

    [Fact]
    public void Every_type_that_Orleans_sends_or_stores_has_its_recorded_alias_and_field_numbers()
    {
        Type[] named = [.. Types.Where(type =>
            type.IsDefined(typeof(GenerateSerializerAttribute), inherit: false)
            || (type.IsInterface && typeof(IGrain).IsAssignableFrom(type)))];

        Assert.All(named, type => Assert.True(type.IsDefined(typeof(AliasAttribute), inherit: false), $"{type} has no alias."));
        AssertSnapshot("aliases.txt", named.SelectMany(type =>
        {
            string alias = type.GetCustomAttribute<AliasAttribute>(inherit: false)!.Alias;
            return type.GetMembers(Declared | BindingFlags.NonPublic)
                .Select(
                    member => member.GetCustomAttribute<IdAttribute>() is { } field ? $"{alias} {field.Id} {member.Name}" : null)
                .OfType<string>()
                .Append(alias);
        }));
    }

    private static bool IsOffered(Type type) => type.IsVisible
        && type.Assembly.GetName().Name is "WpMec.Core" or "WpMec.Contracts"
        && !type.IsDefined(typeof(ExperimentalAttribute), inherit: false)
        && (type.DeclaringType is null || IsOffered(type.DeclaringType));

    private static string? Describe(MemberInfo member) => member switch
    {
        _ when member.IsDefined(typeof(ExperimentalAttribute), inherit: false) => null,
        MethodInfo { IsSpecialName: true } or FieldInfo { IsSpecialName: true } => null,
        MethodInfo { Name: "Equals" or "GetHashCode" or "ToString" or "<Clone>$" } => null,
        FieldInfo { IsLiteral: true } constant => $"{constant.Name} = {constant.GetRawConstantValue()}",
        MethodBase method => $"{method} [{string.Join(", ", method.GetParameters().Select(NameOf))}]",
        _ => member.ToString(),
    };

    private static string NameOf(ParameterInfo parameter) => parameter.Name + (parameter.IsOptional ? "?" : "");

    private static void AssertSnapshot(string name, IEnumerable<string> lines)
    {
        string[] recorded = File.ReadAllLines(Repository.File("tests/EndToEnd/Promises/" + name));
        string[] actual = [.. lines.Order(StringComparer.Ordinal)];
        string[] changes =
        [
            .. recorded.Except(actual).Select(line => "broken: " + line),
            .. actual.Except(recorded).Select(line => "to add: " + line),
        ];

        Assert.True(changes.Length == 0, $"{name}\n{string.Join('\n', changes)}");
    }
}
