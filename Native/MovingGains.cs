using System.Runtime.CompilerServices;

namespace WpMec.Native;

/// <summary>The gains of a cell whose parameters change, with a power raised only for a link that moved.</summary>
internal struct MovingGains(ParameterSet cell)
{
    private InlineArray4<double> gains;
    private PathLoss energyLaw;
    private PathLoss dataLaw;
    private bool lawChanged = true;

    public LinkGains Current
    {
        get
        {
            if (lawChanged)
            {
                (energyLaw, dataLaw, lawChanged) = (cell.PathLoss, cell.DataPathLoss, false);
                for (int link = 0; link < Parameter.Links.Length; link++)
                {
                    gains[link] = cell[Parameter.Links[link].Gain];
                }
            }

            return new(gains[0], gains[1], gains[2], gains[3]);
        }
    }

    /// <summary>To be told of each parameter that was set.</summary>
    public void Notice(Parameter parameter)
    {
        if (!parameter.IsLink)
        {
            lawChanged |= parameter == Parameter.PathLossExponent || parameter == Parameter.AntennaGain
                || parameter == Parameter.Carrier || parameter == Parameter.DataCarrier;
        }
        else if (parameter.Dimension == Dimension.Gain)
        {
            gains[parameter.Link] = cell[parameter];
        }
        else
        {
            int link = parameter.Link;
            gains[link] = (link < 2 ? energyLaw : dataLaw).Gain(cell[parameter]);
        }
    }
}
