using WpMec.Direct.Parts;
using WpMec.Numerics;

namespace WpMec.Stores.Kernel;

/// <summary>What each lane's scheme allows, as masks, so that different schemes share a vector.</summary>
internal struct SchemeLanes<T>
    where T : unmanaged, IWide<T>
{
    public T Sends;
    public T Relays;
    public T Computes;

    public static SchemeLanes<T> Of(Scheme scheme) => new()
    {
        Sends = Mask(scheme != Scheme.Local),
        Relays = Mask(scheme.Relays()),
        Computes = Mask(scheme.Computes()),
    };

    private static T Mask(bool isSet) => (T)(isSet ? 1 : 0) > 0;
}
