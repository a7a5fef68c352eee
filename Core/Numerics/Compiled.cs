using System.Runtime.CompilerServices;

namespace WpMec.Numerics;

internal static class Compiled
{
    /// <summary>
    /// For a long step of the kernel. It stays a method of its own, because the JIT stops inlining even the operators in one
    /// that has grown too large. It is optimised at once, because a first, unoptimised version would be a hundred times slower.
    /// </summary>
    public const MethodImplOptions AsStep = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;
}
