using System.Runtime.CompilerServices;

namespace WpMec.Fading;

/// <summary>One link's Rayleigh or Rician power factors, where the scattered amplitude is a Gauss-Markov process.</summary>
internal sealed class CorrelatedMultipath(FadingSpec fading, ulong key)
{
    private readonly GaussMarkov inPhase = new(CounterRandom.Key(key, 0), fading.Correlation);
    private readonly GaussMarkov quadrature = new(CounterRandom.Key(key, 1), fading.Correlation);

    /// <summary>Writes <paramref name="unfaded"/> times the factors of consecutive frames.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(long firstSample, double unfaded, Span<double> values)
    {
        // Each component has a variance of 1, so the scattered power is 2.
        double kFactor = fading.Model == FadingModel.Rician ? fading.KFactor : 0;
        (double lineOfSight, double scale) = (Math.Sqrt(2 * kFactor), unfaded / (2 * (kFactor + 1)));
        for (int done = 0; done < values.Length;)
        {
            ReadOnlySpan<double> real = inPhase.From(firstSample + done);
            ReadOnlySpan<double> imaginary = quadrature.From(firstSample + done);
            for (int index = 0; index < real.Length && done < values.Length; index++)
            {
                double along = lineOfSight + real[index];
                values[done++] = ((along * along) + (imaginary[index] * imaginary[index])) * scale;
            }
        }
    }
}
