using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace WpMec.Statistics;

/// <summary>Student's 95 % confidence interval for a mean.</summary>
internal static class Confidence
{
    private const int ExactUpTo = 100;
    private const double Normal = 1.959963984540054;

    private static readonly ConcurrentDictionary<long, double> Exact = new();

    /// <param name="squaredDeviations">Summed over the samples, about their mean.</param>
    /// <returns>NaN for a single sample, which says nothing of the spread.</returns>
    public static double HalfWidth(double squaredDeviations, long count) =>
        count < 2 ? double.NaN : Factor(count - 1) * Math.Sqrt(Math.Max(0, squaredDeviations) / (count - 1) / count);

    /// <summary>Beyond the exact values, Fisher's expansion is within 2e-8.</summary>
    private static double Factor(long freedom) => freedom <= ExactUpTo
        ? Exact.GetOrAdd(freedom, static degrees => StudentT.InvCDF(0, 1, degrees, 0.975))
        : Normal + ((2.3722712 + ((2.8224986 + (2.5558497 / freedom)) / freedom)) / freedom);
}
