using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using WpMec.Formats.Input;

namespace WpMec.Silo.Http;

internal static class HttpHosting
{
    public static void AddHttp(this WebApplicationBuilder builder, HttpSettings settings)
    {
        if (!System.Net.IPAddress.IsLoopback(settings.Address))
        {
            throw new InputException($"HTTP on {settings.Address} needs a token.");
        }

        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(settings.Address, settings.Port));
        builder.Services.AddRoutingCore();
    }

    public static void MapHttp(this WebApplication app) => app.MapGet("/health/live", context => context.Response.WriteAsync("live"));
}
