using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using WpMec.Formats.Input;

namespace WpMec.Silo.Clustering;

public static class Ports
{
    private const int MaxDraws = 100;

    /// <summary>A port is free again until its server starts, so the system could offer it twice.</summary>
    private static readonly ConcurrentDictionary<int, bool> Drawn = new();

    /// <summary>Orleans would share a port with another silo and say nothing, so each port is tried first.</summary>
    /// <param name="port">0 for any that is free.</param>
    /// <param name="flag">The flag to name in an error.</param>
    public static int Free(IPAddress address, int port, string flag)
    {
        try
        {
            for (int draw = 1; ; draw++)
            {
                using TcpListener listener = new(address, port);
                listener.Start();
                int found = ((IPEndPoint)listener.LocalEndpoint).Port;
                if (Drawn.TryAdd(found, true) || port != 0 || draw == MaxDraws)
                {
                    return found;
                }
            }
        }
        catch (SocketException error)
        {
            throw new InputException($"{flag}: cannot listen on {new IPEndPoint(address, port)}: {error.Message}.");
        }
    }
}
