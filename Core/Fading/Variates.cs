using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WpMec.Numerics;

namespace WpMec.Fading;

/// <summary>
/// Random values for eight consecutive samples, as pure functions of their keys. Stored results depend on the bits.
/// </summary>
internal static class Variates
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Exponential(ulong key, ulong sample) =>
        -WideMath.Log(CounterRandom.UniformWide(key, sample));

    /// <summary>The cosine of a uniform phase, drawn as the sine of an angle within ±π/2. The series is good to 2e-16.</summary>
    public static Vector512<double> PhaseCosine(ulong key, ulong sample)
    {
        Vector512<double> angle = (CounterRandom.UniformWide(key, sample) - Vector512.Create(0.5)) * Math.PI;
        Vector512<double> squared = angle * angle;
        Vector512<double> series = Vector512<double>.One;
        foreach (double ratio in (ReadOnlySpan<double>)
            [1.0 / 420, 1.0 / 342, 1.0 / 272, 1.0 / 210, 1.0 / 156, 1.0 / 110, 1.0 / 72, 1.0 / 42, 1.0 / 20, 1.0 / 6])
        {
            series = Vector512<double>.One - (squared * ratio * series);
        }

        return angle * series;
    }

    /// <summary>Standard normal, by the Box-Muller transform.</summary>
    public static Vector512<double> Normal(ulong radiusKey, ulong phaseKey, ulong sample) =>
        Vector512.Sqrt(Exponential(radiusKey, sample) * 2) * PhaseCosine(phaseKey, sample);

    /// <summary>
    /// Gamma with a mean of 1, by Marsaglia and Tsang's rejection method. Each attempt has its own keys, so a lane's value does
    /// not depend on its neighbours. A shape under 1 is drawn as the shape plus 1, times a uniform to the power 1/shape.
    /// </summary>
    public static Vector512<double> Gamma(double shape, ulong key, ulong sample)
    {
        double centre = (shape < 1 ? shape + 1 : shape) - (1.0 / 3);
        (Vector512<double> drawn, Vector512<double> missing) = (default, Vector512<double>.AllBitsSet);
        for (ulong stream = 1; missing.ExtractMostSignificantBits() != 0; stream += 3)
        {
            Vector512<double> normal = Normal(CounterRandom.Key(key, stream), CounterRandom.Key(key, stream + 1), sample);
            Vector512<double> root = Vector512<double>.One + (normal / Math.Sqrt(9 * centre));
            Vector512<double> cube = root * root * root;
            Vector512<double> logRatio = (normal * normal * 0.5) + ((Vector512<double>.One - cube + WideMath.Log(cube)) * centre);
            Vector512<double> accepted = missing & Vector512.GreaterThan(cube, Vector512.Create(1e-300))
                & Vector512.GreaterThan(logRatio, -Exponential(CounterRandom.Key(key, stream + 2), sample));
            drawn = Vector512.ConditionalSelect(accepted, cube * (centre / shape), drawn);
            missing &= ~accepted;
        }

        return shape < 1 ? drawn * WideMath.Exp(Exponential(key, sample) / -shape) : drawn;
    }
}
