using WpMec.Numerics;

namespace WpMec.Direct.Real;

/// <summary>What a settled trial of U2's price showed.</summary>
internal struct Finding<T>
    where T : unmanaged, IWide<T>
{
    public T TooLow;

    /// <summary>The weighted sum of its frame.</summary>
    public T Value;
    public T Surplus;

    /// <summary>U2's price at which the overspent and the underspent frame are worth the same.</summary>
    public T Crossing;

    /// <summary>A little under U2's price at which its own sending ties with its help. Zero unless it helps.</summary>
    public T Tie;

    /// <summary>The dual over the mix of those two, less 1.</summary>
    public T Gap;

    /// <summary>Set where a weightless U2's own rate is being searched for.</summary>
    public T Delicate;
}
