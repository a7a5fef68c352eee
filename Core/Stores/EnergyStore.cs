using WpMec.Numerics;

namespace WpMec.Stores;

/// <summary>The store that each user has, in J. Leakage is per frame of 1 s.</summary>
internal readonly record struct EnergyStore(double Capacity, double Leakage, double Initial)
{
    /// <summary>The share by which rounding may exceed a frame's energy.</summary>
    public const double Slack = 1e-12;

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

    /// <summary>What becomes of the energy that a frame leaves.</summary>
    public (double Carried, double Overflowed, double Leaked) After(double stored, in EnergyUse use)
    {
        double left = Math.Max(stored + use.Harvested - use.Spent, 0);

        // A full store that is off by rounding alone has not overflowed.
        double overflowed = left - Capacity > (stored + use.Harvested) * Slack ? left - Capacity : 0;
        return (Carry<OneLane<double>>(left).Value, overflowed, Math.Min(Math.Min(left, Capacity), Leakage));
    }
}
