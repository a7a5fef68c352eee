using System.Diagnostics.CodeAnalysis;

namespace WpMec.Statistics;

/// <summary>
/// How two rates differ on the same frames. What they share cancels, so the gain's interval is far narrower than theirs.
/// </summary>
[Experimental("WPMEC")]
public sealed class PairedDifference(Distribution first, Distribution second) : IMergeable
{
    private readonly ExactSum squares = new();
    private readonly ExactSum productsWithSecond = new();

    /// <summary>Call it with the values that the two distributions are given.</summary>
    public void Add(ReadOnlySpan<double> firstRates, ReadOnlySpan<double> secondRates)
    {
        Span<double> differences = stackalloc double[firstRates.Length];
        for (int index = 0; index < differences.Length; index++)
        {
            differences[index] = firstRates[index] - secondRates[index];
        }

        squares.AddProducts(differences, differences);
        productsWithSecond.AddProducts(differences, secondRates);
    }

    /// <summary>
    /// The other mean over the baseline's, less 1, with its 95 % half-width by the delta method. NaN over a mean of zero.
    /// </summary>
    public (double Gain, double HalfWidth) Over(Distribution baseline)
    {
        if (baseline.Mean == 0)
        {
            return (double.NaN, double.NaN);
        }

        if (second.Mean == 0)
        {
            return (-1, 0);
        }

        double gain = (first.Mean - second.Mean) / second.Mean;
        double residuals = squares.Value - (2 * gain * productsWithSecond.Value) + (gain * gain * second.SumOfSquares);
        double halfWidth = (first.Batches is { Count: > 0 } batches
            ? batches.HalfWidthLess(second.Batches!, 1 + gain)
            : Confidence.HalfWidth(residuals, second.Count)) / second.Mean;
        double ratio = first.Mean / second.Mean;
        return baseline == second ? (gain, halfWidth) : ((second.Mean - first.Mean) / first.Mean, halfWidth / (ratio * ratio));
    }

    public void Write(BinaryWriter writer)
    {
        squares.Write(writer);
        productsWithSecond.Write(writer);
    }

    public void Merge(BinaryReader reader)
    {
        squares.Merge(reader);
        productsWithSecond.Merge(reader);
    }
}
