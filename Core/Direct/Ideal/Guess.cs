using WpMec.Numerics;

namespace WpMec.Direct.Ideal;

/// <summary>Where a search starts. It affects the speed alone.</summary>
internal struct Guess<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>θ: U1's price over U2's.</summary>
    public T Ratio;

    /// <summary><see cref="Helper{T}.Worth"/> at that ratio if U2 helps there, or else zero.</summary>
    public T Worth;
}
