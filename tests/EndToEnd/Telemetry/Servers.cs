using System.Net;
using System.Net.Sockets;

namespace WpMec.EndToEnd.Telemetry;

internal static class Servers
{
    /// <summary>Fails with the server's own words if it ends instead.</summary>
    public static Task UntilListeningAsync(this Wpmec server, IPEndPoint endpoint) => Eventually.TrueAsync(
        async () =>
        {
            if (server.HasExited)
            {
                Assert.Fail($"The server ended: {await server.ExitAsync()}");
            }

            using TcpClient client = new();
            await client.ConnectAsync(endpoint).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return client.Connected;
        },
        $"a server listens on {endpoint}");
}
