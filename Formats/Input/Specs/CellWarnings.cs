using WpMec.Formats.Input.Values;

namespace WpMec.Formats.Input.Specs;

/// <summary>What is allowed in a cell but probably not meant. An instance gathers it over the rows of a table.</summary>
public sealed class CellWarnings(Harvester harvester)
{
    private readonly FirstOfMany nearField = new();
    private readonly FirstOfMany starved = new();

    public static IEnumerable<string> Of(ParameterSet cell, Harvester harvester) =>
        NearField(cell).Concat(Starved(cell, harvester));

    /// <summary>A sentence for each distance in use that is under one wavelength.</summary>
    public static IEnumerable<string> NearField(ParameterSet cell)
    {
        foreach ((Parameter gain, Parameter distance) in Parameter.Links)
        {
            double wavelength = cell.PathLossOf(gain).Wavelength;
            if (!cell.IsGiven(gain) && cell[distance] < wavelength)
            {
                yield return $"{distance} = {Wording.Number(cell[distance], "m")} is in the near field, where the path-loss law "
                    + $"fails; it counts as one wavelength, {Wording.Number(wavelength, "m")}.";
            }
        }
    }

    /// <summary>A sentence for each user that harvests nothing, with the reason.</summary>
    public static IEnumerable<string> Starved(ParameterSet cell, Harvester harvester)
    {
        for (int user = 1; user <= 2; user++)
        {
            double received = cell[user == 1 ? Parameter.EnergyGain1 : Parameter.EnergyGain2] * cell[Parameter.TransmitPower];
            if (harvester.Harvest(received, cell[Parameter.Efficiency]) == 0)
            {
                yield return $"U{user} harvests nothing: {Reason(received, harvester)}.";
            }
        }
    }

    public void Check(ParameterSet row, Place place)
    {
        nearField.Add(place, NearField(row).FirstOrDefault());
        starved.Add(place, Starved(row, harvester).FirstOrDefault());
    }

    public void Tell(Action<string> warn)
    {
        nearField.Tell(warn);
        starved.Tell(warn);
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
