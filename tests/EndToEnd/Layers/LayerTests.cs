namespace WpMec.EndToEnd.Layers;

/// <summary>Holds the layers of docs/architecture.md.</summary>
public sealed class LayerTests
{
    private const string Core = "WpMec.Core";
    private const string Input = "WpMec.Formats.Input";
    private const string Store = "WpMec.Formats.Store";
    private const string Output = "WpMec.Formats.Output";
    private const string Contracts = "WpMec.Contracts";
    private const string Grains = "WpMec.Grains";
    private const string Silo = "WpMec.Silo";

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        [Core] = [],
        [Input] = [Core],
        [Store] = [Core, Input],
        [Output] = [Core, Input, Store],
        [Contracts] = [Core],
        [Grains] = [Core, Input, Store, Output, Contracts],
        [Silo] = [Core, Input, Store, Output, Contracts, Grains],
        ["wpmec"] = [Core, Input, Store, Output, Contracts, Grains, Silo],
    };

    public static TheoryData<string> Projects => [.. MayUse.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_layers_below_it(string project) =>
        Assert.Empty(ReferencesOf(project, "WpMec").Except(MayUse[project]));

    [Theory]
    [InlineData(Core)]
    [InlineData(Input)]
    [InlineData(Store)]
    [InlineData(Output)]
    public void The_model_and_the_formats_know_nothing_of_Orleans(string project) =>
        Assert.Empty(ReferencesOf(project, "Orleans"));

    [Fact]
    public void Core_has_no_input_or_output()
    {
        // These two only encode values, to and from a stream that the caller opens.
        Assert.Empty(InputAndOutputOf(Core).Except(["System.IO.BinaryReader", "System.IO.BinaryWriter"]));
        Assert.Contains("System.IO.File", InputAndOutputOf(Store));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_form_a_cycle(string project)
    {
        using CompiledCode code = new(project);
        string[] cycles = code.Cycles();
        Assert.True(cycles.Length == 0, string.Join('\n', cycles));
    }

    [Fact]
    public void A_cycle_through_a_body_an_async_method_and_a_lambda_is_found()
    {
        using CompiledCode code = new("WpMec.EndToEnd");
        string here = typeof(LayerTests).Namespace!;
        Assert.Equal(
            ["Awaited -> Captured (InAsyncMethod)", "Called -> Awaited (InBody)", "Captured -> Called (InLambda)"],
            code.Cycles()
                .Where(use => use.StartsWith(here, StringComparison.Ordinal))
                .Select(use => use.Replace(here + ".", "")));
    }

    [Fact]
    public void No_two_types_share_a_name() => Assert.Empty(MayUse.Keys
        .SelectMany(project =>
        {
            using CompiledCode code = new(project);
            return code.Types.Select(type => (Name: type.Name.Split('`')[0], type.Namespace)).ToList();
        })
        .Distinct()
        .GroupBy(type => type.Name)
        .Where(namesakes => namesakes.Count() > 1)
        .Select(namesakes => namesakes.Key));

    private static string[] ReferencesOf(string project, string prefix)
    {
        using CompiledCode code = new(project);
        return [.. code.Module.AssemblyReferences.Select(reference => reference.Name)
            .Where(name => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))];
    }

    private static string[] InputAndOutputOf(string project)
    {
        using CompiledCode code = new(project);
        return [.. code.Module.GetTypeReferences().Select(type => type.FullName)
            .Where(name => name.Split('.') is ["System", "IO" or "Net" or "Console", ..])];
    }
}
