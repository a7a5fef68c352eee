using System.Runtime.CompilerServices;
using WpMec.Numerics;

namespace WpMec.Direct.Parts;

internal static class SchemeRules
{
    /// <summary>Whether U2 may send U1's bits to the server.</summary>
    public static bool Relays(this Scheme scheme) => scheme is Scheme.Joint or Scheme.Relay;

    /// <summary>Whether U2 may compute U1's bits.</summary>
    public static bool Computes(this Scheme scheme) => scheme is Scheme.Joint or Scheme.Compute;

    public static bool Helps(this Scheme scheme) => scheme is Scheme.Joint or Scheme.Relay or Scheme.Compute;

    /// <summary>The rate at which U2 can take U1's bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Capacity<T>(this Scheme scheme, T radioRate, T cpuRate)
        where T : unmanaged, IWide<T> => (scheme.Relays() ? radioRate : 0) + (scheme.Computes() ? cpuRate : 0);
}
