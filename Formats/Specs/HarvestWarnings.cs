using WpMec.Formats.Input;

namespace WpMec.Formats.Specs;

internal static class HarvestWarnings
{
    /// <summary>A sentence for each user of the cell that harvests nothing, with the reason.</summary>
    public static IEnumerable<string> Of(ParameterSet parameters, Harvester harvester)
    {
        foreach ((string user, Parameter gain) in new[] { ("U1", Parameter.EnergyGain1), ("U2", Parameter.EnergyGain2) })
        {
            double received = parameters[gain] * parameters[Parameter.TransmitPower];
            if (harvester.Harvest(received, parameters[Parameter.Efficiency]) == 0)
            {
                yield return $"{user} harvests nothing: {Reason(received, harvester)}.";
            }
        }
    }

    private static string Reason(double received, Harvester harvester)
    {
        if (received == 0)
        {
            return "no power reaches it";
        }

        string receives = $"it receives {Wording.Number(Math.Round(Units.ToDbm(received), 1), "dBm")}";
        return harvester is CurveHarvester curve && Units.ToDbm(received) < curve.LevelsDbm[0]
            ? $"{receives}, and the harvester's curve starts at {Wording.Number(curve.LevelsDbm[0], "dBm")}"
            : $"{receives}, at which its harvester's efficiency is 0";
    }
}
