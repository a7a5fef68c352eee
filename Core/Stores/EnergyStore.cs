using WpMec.Numerics;

namespace WpMec.Stores;

/// <summary>The store that each user has, in J. Leakage is per frame of 1 s.</summary>
internal readonly record struct EnergyStore(double Capacity, double Leakage, double Initial)
{
    public static EnergyStore Of(ParameterSet parameters)
    {
        double capacity = parameters[Parameter.StoreCapacity];
        return new(capacity, parameters[Parameter.StoreLeakage], Math.Min(parameters[Parameter.StoreInitial], capacity));
    }

    /// <summary>The most that any frame but the first can start with.</summary>
    public double MostCarried => Math.Max(Capacity - Leakage, 0);

    /// <summary>What the next frame starts with.</summary>
    /// <param name="left">E + P·t0 − spent.</param>
    public T Carry<T>(T left)
        where T : unmanaged, IWide<T> => T.Max(T.Min(left, Capacity) - Leakage, 0);
}
