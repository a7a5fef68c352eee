using WpMec.Direct.Real;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>A frame that keeps to the time, but perhaps not to the energy. Every member is an amount, so drafts mix.</summary>
internal struct Draft<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>The weighted rate, plus the worth of what the draft sets aside for later frames.</summary>
    public T Value;

    /// <summary>
    /// U1's energy that is neither spent nor set aside; negative if it overspends. It is the dual's slope in α.
    /// </summary>
    public T Surplus1;
    public T Surplus2;

    /// <summary>U1's harvest less what it spends.</summary>
    public T Net1;
    public T Net2;

    public Frame<T> Frame;
}
