using System.Net;
using WpMec.Formats.Input;
using WpMec.Silo.Clustering;

namespace WpMec.Client.Clustering;

/// <summary>A local cluster's ports, found to be free and distinct before any of its servers starts.</summary>
internal sealed class PortClaims
{
    private readonly Dictionary<int, string> flags = [];

    /// <param name="first">0 for any that are free.</param>
    public int[] Take(string flag, int first, int count)
    {
        int last = first + count - 1;
        return last > IPEndPoint.MaxPort
            ? throw new InputException($"{flag}: {count} silos need ports up to {last}, and the last is {IPEndPoint.MaxPort}.")
            : [.. Enumerable.Range(first, count).Select(port => Claim(flag, first == 0 ? 0 : port))];
    }

    private int Claim(string flag, int wanted)
    {
        int port = Ports.Free(IPAddress.Loopback, wanted, flag);
        return flags.TryAdd(port, flag)
            ? port
            : throw new InputException($"{flags[port]} and {flag} would both use port {port}.");
    }
}
