using Mono.Cecil;
using Mono.Cecil.Cil;

namespace WpMec.EndToEnd.Layers;

/// <summary>What an assembly's types use, read from their signatures, their instructions and their debug symbols.</summary>
internal sealed class CompiledCode(string assembly) : IDisposable
{
    public ModuleDefinition Module { get; } = ModuleDefinition.ReadModule(
        Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), new() { ReadSymbols = true, InMemory = true });

    /// <summary>The top-level types, without those that the compiler and source generators add.</summary>
    public IEnumerable<TypeDefinition> Types => Module.Types.Where(type => IsOurs(type.Namespace));

    /// <summary>Each use of one folder by another that lies on a cycle, with a type that makes it.</summary>
    public string[] Cycles()
    {
        Dictionary<string, string> folders = Types.ToDictionary(type => type.FullName, FolderOf);
        var uses = Types
            .SelectMany(type => UsedBy(type)
                .Select(used => folders.GetValueOrDefault(used.FullName))
                .Concat(ImportedBy(type))
                .OfType<string>()
                .Select(to => (From: folders[type.FullName], To: to, By: type.Name)))
            .Where(use => use.From != use.To)
            .DistinctBy(use => (use.From, use.To))
            .ToLookup(use => use.From);
        return [.. uses.SelectMany(from => from)
            .Where(use => Reaches(use.To, use.From, []))
            .Select(use => $"{use.From} -> {use.To} ({use.By})")
            .Order(StringComparer.Ordinal)];

        bool Reaches(string from, string goal, HashSet<string> seen) =>
            from == goal || (seen.Add(from) && uses[from].Any(use => Reaches(use.To, goal, seen)));
    }

    public void Dispose() => Module.Dispose();

    private static bool IsOurs(string space) => space.Split('.')[0] == "WpMec";

    /// <summary>A namespace names its folder, except that Core/Library shares the public one with Core/Model.</summary>
    private static string FolderOf(TypeDefinition type) => MethodsOf(type)
        .SelectMany(method => method.DebugInformation.SequencePoints)
        .Any(point => point.Document.Url.Replace('\\', '/').Contains("Core/Library/", StringComparison.Ordinal))
        ? "Core/Library"
        : type.Namespace;

    /// <summary>Lambdas, iterators and async methods are compiled to nested types.</summary>
    private static IEnumerable<TypeDefinition> WithNested(TypeDefinition type) =>
        [type, .. type.NestedTypes.SelectMany(WithNested)];

    private static IEnumerable<MethodDefinition> MethodsOf(TypeDefinition type) =>
        WithNested(type).SelectMany(part => part.Methods);

    /// <summary>A constant leaves no trace in the instructions that use it, but its using directive is in the symbols.</summary>
    private static IEnumerable<string> ImportedBy(TypeDefinition type) => MethodsOf(type)
        .SelectMany(method => ImportsOf(method.DebugInformation.Scope?.Import))
        .Where(import => import.Kind == ImportTargetKind.ImportNamespace && IsOurs(import.Namespace))
        .Select(import => import.Namespace);

    private static IEnumerable<ImportTarget> ImportsOf(ImportDebugInformation? scope) =>
        scope is null ? [] : [.. scope.Targets, .. ImportsOf(scope.Parent)];

    private static IEnumerable<TypeReference> UsedBy(TypeDefinition type) => WithNested(type)
        .SelectMany(IEnumerable<object?> (part) =>
        [
            part.BaseType,
            .. part.Interfaces.Select(implemented => implemented.InterfaceType),
            .. part.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(bound => bound.ConstraintType),
            .. part.CustomAttributes.Select(attribute => attribute.AttributeType),
            .. part.Fields,
            .. part.Methods,
            .. part.Methods.Where(method => method.HasBody).Select(method => method.Body).SelectMany(MentionedIn),
        ])
        .SelectMany(TopLevelTypesIn);

    private static IEnumerable<object?> MentionedIn(MethodBody body) =>
    [
        .. body.Variables.Select(variable => variable.VariableType),
        .. body.ExceptionHandlers.Select(handler => handler.CatchType),
        .. body.Instructions.Select(instruction => instruction.Operand),
    ];

    private static IEnumerable<TypeReference> TopLevelTypesIn(object? mention) => mention switch
    {
        GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(TopLevelTypesIn),
        TypeSpecification wrapper => TopLevelTypesIn(wrapper.ElementType),
        TypeReference type => type.IsNested ? TopLevelTypesIn(type.DeclaringType) : [type],
        GenericInstanceMethod generic =>
            generic.GenericArguments.Append<object>(generic.ElementMethod).SelectMany(TopLevelTypesIn),
        MethodReference method => method.Parameters.Select(parameter => parameter.ParameterType)
            .Concat([method.ReturnType, method.DeclaringType]).SelectMany(TopLevelTypesIn),
        FieldReference field => [.. TopLevelTypesIn(field.FieldType), .. TopLevelTypesIn(field.DeclaringType)],
        _ => [],
    };
}
