using System.Net;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace WpMec.Silo.Http.Guards;

/// <summary>Lets through the dashboard and programs such as curl, but no other web page and nobody without the token.</summary>
internal sealed class RequestGuard(RequestDelegate next, AccessToken token)
{
    private const string ContentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; "
        + "img-src 'self' blob: data:; connect-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'; "
        + "frame-ancestors 'none'; require-trusted-types-for 'script'";

    public Task InvokeAsync(HttpContext context)
    {
        HttpRequest request = context.Request;
        Harden(context.Response.Headers);

        // A page can point a name of its own at loopback and so become same-origin. Where there is a token, it lacks that.
        if (!token.IsRequired && !IsLoopback(request.Host.Host))
        {
            throw new ProblemException(
                StatusCodes.Status403Forbidden,
                $"Without {HttpSettings.TokenVariable}, this server answers only as localhost or a loopback address.");
        }

        bool isOpen = context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
        if (IsFromAnotherPage(request) && !(isOpen && request.Headers["Sec-Fetch-Mode"] == "navigate"))
        {
            throw new ProblemException(StatusCodes.Status403Forbidden, "Other web pages may not use this server.");
        }

        if (!isOpen && !token.Admits(request))
        {
            context.Response.Headers.WWWAuthenticate = AccessToken.Scheme;
            throw new ProblemException(
                StatusCodes.Status401Unauthorized,
                $"Send {HttpSettings.TokenVariable} as 'Authorization: Bearer TOKEN', or use a link that has not expired.");
        }

        return next(context);
    }

    private static void Harden(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "private, no-cache";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "same-origin";
    }

    private static bool IsLoopback(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>
    /// No page can forge these headers. Browsers send Sec-Fetch-Site only to loopback and over HTTPS; it comes first
    /// because it stays true behind a proxy that changes Host. Another port of this host counts as another page.
    /// </summary>
    private static bool IsFromAnotherPage(HttpRequest request) => request.Headers["Sec-Fetch-Site"].ToString() switch
    {
        "same-origin" => false,
        "" or "none" => request.Headers.Origin is [_, ..] origin
            && !origin.ToString().EndsWith($"://{request.Headers.Host}", StringComparison.OrdinalIgnoreCase),
        _ => true,
    };
}
