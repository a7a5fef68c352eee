using System.Net;
using System.Net.Sockets;
using WpMec.Formats.Input;

namespace WpMec.Silo.Clustering;

internal static class Ports
{
    /// <summary>Orleans would share a port with another silo and say nothing, so each port is tried first.</summary>
    /// <param name="port">0 for any that is free.</param>
    /// <param name="flag">The flag to name in an error.</param>
    public static int Free(IPAddress address, int port, string flag)
    {
        try
        {
            using TcpListener listener = new(address, port);
            listener.Start();
            return ((IPEndPoint)listener.LocalEndpoint).Port;
        }
        catch (SocketException error)
        {
            throw new InputException($"{flag}: cannot listen on {new IPEndPoint(address, port)}: {error.Message}.");
        }
    }
}
