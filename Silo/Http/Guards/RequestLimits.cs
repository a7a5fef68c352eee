using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.DependencyInjection;

namespace WpMec.Silo.Http.Guards;

/// <summary>Bounds the memory and the time that requests take. docs/http.md states each limit.</summary>
internal static class RequestLimits
{
    public const int BodyBytes = 32_000_000;

    /// <summary>The rate limit on requests that hold a whole specification in memory.</summary>
    public const string Submissions = "submissions";

    public static IServiceCollection AddRequestLimits(this IServiceCollection services) => services
        .AddRequestTimeouts(timeouts => timeouts.DefaultPolicy = new RequestTimeoutPolicy
        {
            Timeout = TimeSpan.FromMinutes(1),
            TimeoutStatusCode = StatusCodes.Status503ServiceUnavailable,
        })
        .AddRateLimiter(limits =>
        {
            limits.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limits.AddConcurrencyLimiter(Submissions, atOnce => (atOnce.PermitLimit, atOnce.QueueLimit) = (2, 100));
        });

    public static void UseRequestLimits(this IApplicationBuilder app) => app.UseRateLimiter().UseRequestTimeouts();
}
