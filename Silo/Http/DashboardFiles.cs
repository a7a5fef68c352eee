using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using WpMec.Formats.Output.Plans.Map;

namespace WpMec.Silo.Http;

/// <summary>Serves the dashboard's files. They hold no data, and are open so that the page can ask for the token.</summary>
internal static class DashboardFiles
{
    public static void MapDashboard(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder shell = routes.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        shell.MapGet("/", () => Serve("index.html"));
        shell.MapGet("/assets/map.js", () => Results.Text(PlanMapAssets.Script, MediaTypes.Of("map.js")));
        shell.MapGet("/assets/map.css", () => Results.Text(PlanMapAssets.Style, MediaTypes.Of("map.css")));
        shell.MapGet("/assets/{name}", Serve);
    }

    private static IResult Serve(string name) =>
        typeof(DashboardFiles).Assembly.GetManifestResourceStream($"Dashboard/{name}") is { } file
            ? Results.Stream(file, MediaTypes.Of(name))
            : Results.NotFound();
}
