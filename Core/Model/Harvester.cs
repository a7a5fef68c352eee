using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>Turns the radio power that reaches a user into the power Pi that it can spend.</summary>
[Experimental("WPMEC")]
public abstract record Harvester
{
    public static readonly Harvester Linear = new LinearHarvester();

    /// <param name="received">In W.</param>
    /// <param name="linearEfficiency">The parameter mu, which only the linear harvester uses.</param>
    public abstract double Harvest(double received, double linearEfficiency);
}

[Experimental("WPMEC")]
public sealed record LinearHarvester : Harvester
{
    public override double Harvest(double received, double linearEfficiency) => linearEfficiency * received;
}

/// <summary>The saturating curve of Boshkovska, Ng, Zlatanov and Schober (2015), which passes through zero.</summary>
/// <param name="Saturation">M: the most that it harvests, in W.</param>
/// <param name="Steepness">a, in 1/W.</param>
/// <param name="Midpoint">b: the input at the curve's steepest point, in W.</param>
[Experimental("WPMEC")]
public sealed record LogisticHarvester(double Saturation, double Steepness, double Midpoint) : Harvester
{
    public override double Harvest(double received, double linearEfficiency)
    {
        // 1 − exp(−x), written so that it keeps its digits at the microwatts that users receive.
        double half = Math.Tanh(Steepness * received / 2);
        return Saturation * (2 * half / (1 + half)) / (1 + Math.Exp(Steepness * (Midpoint - received)));
    }
}

/// <summary>
/// A measured efficiency, linear in dBm between its points. Below the first point nothing is harvested;
/// above the last, the output stays at the last point's.
/// </summary>
/// <param name="LevelsDbm">Input powers, strictly rising.</param>
/// <param name="Efficiencies">From 0 to 1, one for each level.</param>
[Experimental("WPMEC")]
public sealed record CurveHarvester(double[] LevelsDbm, double[] Efficiencies) : Harvester
{
    public override double Harvest(double received, double linearEfficiency)
    {
        double level = (10 * Math.Log10(received)) + 30;
        if (level < LevelsDbm[0])
        {
            return 0;
        }

        if (level >= LevelsDbm[^1])
        {
            return Efficiencies[^1] * Math.Pow(10, (LevelsDbm[^1] - 30) / 10);
        }

        int found = Array.BinarySearch(LevelsDbm, level);
        int below = found >= 0 ? found : ~found - 1;
        double share = (level - LevelsDbm[below]) / (LevelsDbm[below + 1] - LevelsDbm[below]);

        // double.Lerp fuses only where the CPU can, so its last bit depends on the machine.
        return received * Math.FusedMultiplyAdd(Efficiencies[below], 1 - share, Efficiencies[below + 1] * share);
    }
}
