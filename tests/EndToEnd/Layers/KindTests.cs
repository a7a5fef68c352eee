using System.Reflection;
using Microsoft.AspNetCore.Builder;
using WpMec.Client.Commands;
using WpMec.Contracts.Experiments;
using WpMec.Formats.Input.Specs;
using WpMec.Grains.Experiments;
using WpMec.Silo.Hosting;
using WpMec.Silo.Http.Api;

namespace WpMec.EndToEnd.Layers;

public sealed class KindTests
{
    public static TheoryData<string> Kinds => [.. ExperimentKind.All.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_layer_has_its_part_of_a_kind(string name)
    {
        ExperimentKind kind = ExperimentKind.All.Single(kind => kind.Name == name);
        Assert.Same(kind, ExperimentKind.OfId(kind.NewId()));
        Assert.Same(kind, ExperimentKind.OfText(kind.Template));
        Assert.Contains(
            typeof(ExperimentLookup).Assembly.GetTypes().Where(typeof(IExperimentGrain).IsAssignableFrom),
            grain => grain.GetCustomAttribute<GrainTypeAttribute>()?.GetGrainType(null!, grain).ToString() == kind.GrainType);
        Assert.Contains(AllCommands.Create().Subcommands, command => command.Name == kind.Command);
        Assert.Contains(kind, ResultPrinters.ByKind.Keys);

        WebApplicationBuilder web = WebApplication.CreateEmptyBuilder(new());
        web.AddHttp(new(System.Net.IPAddress.Loopback, 0, Token: null));
        Type served = web.Services.Single(service => service.ServiceKey == kind).KeyedImplementationType!;
        Assert.Equal(kind.IsIncremental, served.GetMethod(nameof(ServedKind.PreviewAsync))!.DeclaringType == served);
    }
}
