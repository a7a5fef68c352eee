using System.Diagnostics.CodeAnalysis;
using WpMec.Planning.Geometry;

namespace WpMec.Planning.Cells;

[Experimental("WPMEC")]
public static class PairingEffect
{
    /// <summary>The two rates come from different solves, so a smaller relative difference may be rounding.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>1 if the device gains by its pair, −1 if it loses, and otherwise 0.</summary>
    public static int EffectOfPairing(this DeviceOutcome device) =>
        device.Rate > device.AloneRate * (1 + Tolerance) ? 1 : device.Rate < device.AloneRate * (1 - Tolerance) ? -1 : 0;

    /// <summary>
    /// Whether the device can compute nothing under any pairing. A helper never gains from a pair, and a blocked device
    /// without a processor can still hand its bits over, provided that it harvests something.
    /// </summary>
    public static bool IsIdle(this DeviceOutcome device, in DeviceLink link) =>
        device is { Rate: 0, AloneRate: 0 } && (!link.IsBlocked || link.HarvestPower <= 0);
}
