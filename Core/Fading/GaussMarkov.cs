using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace WpMec.Fading;

/// <summary>
/// A stationary AR(1) process of standard normals, any step of which is a pure function of the key and its index.
/// Every 128th step is itself such a process, with the correlation to the power 128, and is drawn first. The steps between two
/// of those are an Ornstein-Uhlenbeck bridge. Stored results depend on the bits.
/// </summary>
/// <remarks>It keeps the block that it drew last, so it serves one thread.</remarks>
internal sealed class GaussMarkov
{
    private const int Block = 128;
    private const int Lanes = 8;

    /// <summary>A correlation below this changes no normal by more than its rounding error.</summary>
    private const double Negligible = 1e-17;

    private readonly double correlation;
    private readonly (ulong Radius, ulong Phase) innovationKeys;
    private readonly (ulong Radius, ulong Phase) endKeys;

    /// <summary>The blocks' ends; none where they are independent.</summary>
    private readonly GaussMarkov? ends;

    /// <summary>The regression of each step on the block's last, given its first.</summary>
    private readonly double[] pull = new double[Block + 1];

    /// <summary>With both ends.</summary>
    private readonly double[] steps = new double[Block + 1];
    private long block = -1;

    /// <param name="correlation">Of consecutive steps, from 0 to below 1.</param>
    public GaussMarkov(ulong key, double correlation)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(correlation, 1);
        this.correlation = correlation;
        innovationKeys = (CounterRandom.Key(key, 0), CounterRandom.Key(key, 1));
        endKeys = (CounterRandom.Key(key, 2), CounterRandom.Key(key, 3));

        // Math.Pow's last bit depends on the platform.
        Span<double> powers = stackalloc double[Block + 1];
        powers[0] = 1;
        for (int step = 1; step <= Block; step++)
        {
            powers[step] = powers[step - 1] < Negligible ? 0 : powers[step - 1] * correlation;
        }

        for (int step = 0; step <= Block; step++)
        {
            pull[step] = powers[Block - step] * Unexplained(powers[step]) / Unexplained(powers[Block]);
        }

        ends = powers[Block] < Negligible ? null : new(CounterRandom.Key(key, 4), powers[Block]);
    }

    /// <summary>The steps from this one to the end of its block, valid until the next call.</summary>
    public ReadOnlySpan<double> From(long step) => StepsOf(step / Block).AsSpan((int)(step % Block)..Block);

    /// <summary>The variance of a step, given one with which it has this correlation.</summary>
    private static double Unexplained(double correlation) => (1 - correlation) * (1 + correlation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] StepsOf(long wanted)
    {
        if (wanted == block)
        {
            return steps;
        }

        block = wanted;
        double spread = Math.Sqrt(Unexplained(correlation));
        Span<Vector512<double>> innovations = MemoryMarshal.Cast<double, Vector512<double>>(steps.AsSpan(1));
        for (int group = 0; group < innovations.Length; group++)
        {
            ulong first = (ulong)((block * Block) + (group * Lanes));
            innovations[group] = Variates.Normal(innovationKeys.Radius, innovationKeys.Phase, first) * spread;
        }

        // A free path from the first end, pulled onto the last by its regression, has the bridge's law.
        (double value, double last) = Ends();
        steps[0] = value;
        for (int step = 1; step <= Block; step++)
        {
            steps[step] = value = (correlation * value) + steps[step];
        }

        for (int step = 1; step < Block; step++)
        {
            steps[step] += pull[step] * (last - value);
        }

        steps[Block] = last;
        return steps;
    }

    private (double First, double Last) Ends()
    {
        if (ends is null)
        {
            Vector512<double> normals = Variates.Normal(endKeys.Radius, endKeys.Phase, (ulong)block);
            return (normals[0], normals[1]);
        }

        double[] coarse = ends.StepsOf(block / Block);
        return (coarse[block % Block], coarse[(block % Block) + 1]);
    }
}
