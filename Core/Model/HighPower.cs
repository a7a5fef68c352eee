using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>Without <c>p_max</c>, an optimum may spend a frame's energy in a burst that no small radio can send.</summary>
[Experimental("WPMEC")]
public static class HighPower
{
    /// <summary>In W: 20 dBm, the top output of most radios for sensors.</summary>
    public const double Threshold = 0.1;

    /// <summary>The highest power of any transmission that takes time, in W.</summary>
    public static double Of(in Solution solution) => Math.Max(
        Math.Max(Sent(solution.HandoverPower, solution.HandoverTime), Sent(solution.RelayPower, solution.RelayTime)),
        Math.Max(Sent(solution.OffloadPower, solution.OffloadTime), Sent(solution.ResultPower, solution.ResultTime)));

    /// <summary>A whole sentence, to follow the place that it applies to.</summary>
    public static string Warning(double watts) => FormattableString.Invariant(
        $"a device transmits at {watts:#,0.###} W, and few sensors' radios exceed {Threshold * 1000} mW. ")
        + "Set p_max, or choose hardware.";

    private static double Sent(double power, double time) => time > 0 ? power : 0;
}
