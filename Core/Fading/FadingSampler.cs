using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using WpMec.Numerics;
using static WpMec.Fading.Variates;

namespace WpMec.Fading;

/// <summary>Draws the frames of a fading cell. A frame depends only on the seed, the stream and its own index.</summary>
/// <param name="stream">A sweep uses one stream, so that its points see the same frames; each cell of a site has its own.</param>
/// <remarks>Under correlation it serves one thread, and is quickest when it draws frames in order.</remarks>
internal sealed class FadingSampler(FadingSpec fading, ulong stream = 0)
{
    private const int Lanes = 8;

    private readonly ulong key = CounterRandom.Key(fading.Seed, stream);

    /// <summary>Of each link; none where frames are independent.</summary>
    private readonly CorrelatedMultipath?[]? correlated =
        fading is { Correlation: > 0, Model: FadingModel.Rayleigh or FadingModel.Rician }
            ? new CorrelatedMultipath?[Parameter.Links.Length]
            : null;

    private enum Draws
    {
        ScatteredPower,
        ScatteredPhase,
        ShadowRadius,
        ShadowPhase,
        CorrelatedAmplitude,
    }

    /// <summary>Fills the batch with consecutive frames of the cell whose unfaded gains are given.</summary>
    public void Fill(
        CellBatch cells, ParameterSet parameters, LinkGains gains, Harvester harvester, long firstSample, int count)
    {
        gains = fading.Trace?.Normalise(gains) ?? gains;
        Cell unfaded = parameters.ToCell(gains, harvester);
        cells.Fill(unfaded, count);
        Draw(2, firstSample, unfaded.UserLinkSnr, cells.Column(CellField.UserLinkSnr));
        Draw(3, firstSample, unfaded.ServerLinkSnr, cells.Column(CellField.ServerLinkSnr));
        DrawHarvest(0, gains.Energy1, unfaded.HarvestPower1, cells.Column(CellField.HarvestPower1));
        DrawHarvest(1, gains.Energy2, unfaded.HarvestPower2, cells.Column(CellField.HarvestPower2));

        void DrawHarvest(int link, double gain, double unfadedHarvest, Span<double> powers)
        {
            if (harvester is LinearHarvester)
            {
                Draw(link, firstSample, unfadedHarvest, powers);
                return;
            }

            Draw(link, firstSample, gain * parameters[Parameter.TransmitPower], powers);
            double efficiency = parameters[Parameter.Efficiency];
            foreach (ref double power in powers)
            {
                power = harvester.Harvest(power, efficiency);
            }
        }
    }

    /// <summary>Writes <paramref name="unfaded"/> times the power factors of one link: 0 to 3 for g1, g2, h1 and h2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(int link, long firstSample, double unfaded, Span<double> values)
    {
        if (fading.Trace is { } trace)
        {
            trace.Read(link, firstSample, unfaded, values);
            return;
        }

        ulong linkKey = CounterRandom.Key(key, (ulong)link);
        Span<Vector512<double>> whole = MemoryMarshal.Cast<double, Vector512<double>>(values);
        (ulong power, ulong phase) = (KeyOf(Draws.ScatteredPower), KeyOf(Draws.ScatteredPhase));
        (ulong radius, ulong shadowPhase) = (KeyOf(Draws.ShadowRadius), KeyOf(Draws.ShadowPhase));
        if (correlated is not null)
        {
            (correlated[link] ??= new(fading, KeyOf(Draws.CorrelatedAmplitude))).Draw(firstSample, unfaded, values);
            Shadow(radius, shadowPhase, firstSample, values);
            return;
        }

        for (int group = 0; group * Lanes < values.Length; group++)
        {
            ulong sample = (ulong)(firstSample + (group * Lanes));
            Vector512<double> faded = Multipath(power, phase, sample) * unfaded;
            if (fading.ShadowingDb > 0)
            {
                faded *= Shadowing(radius, shadowPhase, sample);
            }

            if (group < whole.Length)
            {
                whole[group] = faded;
                continue;
            }

            for (int index = group * Lanes; index < values.Length; index++)
            {
                values[index] = faded[index % Lanes];
            }
        }

        ulong KeyOf(Draws draws) => CounterRandom.Key(linkKey, (ulong)draws);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> Multipath(ulong powerKey, ulong phaseKey, ulong sample)
    {
        if (fading.Model == FadingModel.None)
        {
            return Vector512<double>.One;
        }

        if (fading.Model == FadingModel.Nakagami)
        {
            return Gamma(fading.Shape, powerKey, sample);
        }

        Vector512<double> scattered = Exponential(powerKey, sample);
        if (fading.Model == FadingModel.Rayleigh)
        {
            return scattered;
        }

        Vector512<double> interference = Vector512.Sqrt(scattered * fading.KFactor) * PhaseCosine(phaseKey, sample) * 2;
        return Vector512.Abs(Vector512.Create(fading.KFactor) + scattered + interference) / (fading.KFactor + 1);
    }

    private void Shadow(ulong radiusKey, ulong phaseKey, long firstSample, Span<double> values)
    {
        for (int first = 0; fading.ShadowingDb > 0 && first < values.Length; first += Lanes)
        {
            Vector512<double> factors = Shadowing(radiusKey, phaseKey, (ulong)(firstSample + first));
            for (int index = first; index < Math.Min(first + Lanes, values.Length); index++)
            {
                values[index] *= factors[index - first];
            }
        }
    }

    /// <summary>Log-normal with a median of 1.</summary>
    private Vector512<double> Shadowing(ulong radiusKey, ulong phaseKey, ulong sample) =>
        WideMath.Exp(Normal(radiusKey, phaseKey, sample) * (fading.ShadowingDb * Math.Log(10) / 10));
}
