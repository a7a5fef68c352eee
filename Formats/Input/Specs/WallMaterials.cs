namespace WpMec.Formats.Input.Specs;

/// <summary>The losses of named walls at one site's two carriers.</summary>
internal sealed class WallMaterials(SpecContext context, ParameterSet parameters)
{
    private const double LowBand = 900e6;
    private const double HighBand = 2.4e9;

    /// <summary>In dB. Single slabs with ITU-R P.2040's constants, and the two walls of COST 231's indoor model.</summary>
    private static readonly OrderedDictionary<string, (double Low, double High)> Losses = new()
    {
        ["plasterboard"] = (0.3, 1.1),
        ["wood"] = (0.7, 0.7),
        ["glass"] = (0.4, 1.9),
        ["brick"] = (3.9, 3.5),
        ["concrete"] = (7.4, 14.6),
        ["light_wall"] = (3.4, 3.4),
        ["heavy_wall"] = (6.9, 6.9),
    };

    private readonly double[] carriers = [parameters[Parameter.Carrier], parameters[Parameter.DataCarrier]];
    private bool isUsed;

    public static string Unknown(string name) => Spelling.Unknown("material", name, Losses.Keys);

    /// <summary>Null for an unknown name.</summary>
    public (double Energy, double Data)? Find(string name)
    {
        if (!Losses.TryGetValue(Spelling.Key(name), out (double Low, double High) loss))
        {
            return null;
        }

        isUsed = true;
        return (At(carriers[0]), At(carriers[1]));

        double At(double carrier) => BandOf(carrier) == LowBand ? loss.Low : loss.High;
    }

    public void WarnOfOtherBands()
    {
        foreach (double carrier in carriers.Distinct().Where(each => isUsed && Math.Abs((each / BandOf(each)) - 1) > 0.25))
        {
            context.Warn($"walls: materials have their losses of {Wording.Number(BandOf(carrier) / 1e6, "MHz")}, although a "
                + $"carrier is {Wording.Number(carrier / 1e6, "MHz")}. Give each wall's loss if you know it.");
        }
    }

    /// <summary>The nearer one by ratio.</summary>
    private static double BandOf(double carrier) => carrier * carrier < LowBand * HighBand ? LowBand : HighBand;
}
