using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>
/// The parameters that were given; the others take their defaults. Values are not checked here: whoever reads
/// them knows the place to name in an error. A set that others may hold is copied with <see cref="Clone"/> before a change.
/// </summary>
[Experimental("WPMEC")]
public sealed class ParameterSet
{
    private const double NotGiven = double.NaN;

    private readonly double[] values;

    public ParameterSet()
    {
        values = new double[Parameter.Count];
        Array.Fill(values, NotGiven);
    }

    private ParameterSet(double[] values) => this.values = values;

    /// <summary>What its cells maximise.</summary>
    public Objective Objective { get; set; }

    /// <summary>The given parameters in declaration order, with <c>k</c> and <c>f_max</c> as their two targets.</summary>
    public IEnumerable<Parameter> Given => Parameter.All.Where(IsGiven);

    /// <summary>Whether a capacity or a capacitance is given, even as 0.</summary>
    public bool HasStores => IsGiven(Parameter.StoreCapacity) || IsGiven(Parameter.StoreCapacitance);

    /// <summary>The value in force: the given one, or else what follows from the others, or the default.</summary>
    public double this[Parameter parameter]
    {
        get
        {
            double value = values[parameter.Targets[0].Index];
            return double.IsNaN(value) ? Implied(parameter) : value;
        }

        set
        {
            foreach (Parameter target in parameter.Targets)
            {
                values[target.Index] = value;
            }
        }
    }

    /// <summary>Of the energy links, g1 and g2.</summary>
    public PathLoss PathLoss => new(this[Parameter.AntennaGain], this[Parameter.Carrier], this[Parameter.PathLossExponent]);

    /// <summary>Of the data links, h1 and h2.</summary>
    public PathLoss DataPathLoss => PathLoss with { Carrier = this[Parameter.DataCarrier] };

    public LinkGains Gains =>
        new(this[Parameter.EnergyGain1], this[Parameter.EnergyGain2], this[Parameter.UserGain], this[Parameter.ServerGain]);

    public PathLoss PathLossOf(Parameter gain) =>
        gain == Parameter.UserGain || gain == Parameter.ServerGain ? DataPathLoss : PathLoss;

    public bool IsGiven(Parameter parameter) => !double.IsNaN(values[parameter.Index]);

    public void Remove(Parameter parameter) => this[parameter] = NotGiven;

    /// <summary>Sets a parameter in place of whatever gave it before, its <see cref="Parameter.Alternative"/> included.</summary>
    public void Replace(Parameter parameter, double value)
    {
        this[parameter] = value;
        if (parameter.Alternative is { } alternative)
        {
            Remove(alternative);
        }

        if (parameter == Parameter.StoreCapacity)
        {
            Remove(Parameter.StoreMaxVoltage);
            Remove(Parameter.StoreMinVoltage);
        }
    }

    public ParameterSet Clone() => new([.. values]) { Objective = Objective };

    public ParameterSet With(Parameter parameter, double value)
    {
        ParameterSet copy = Clone();
        copy[parameter] = value;
        return copy;
    }

    public Cell ToCell(Harvester? harvester = null) => ToCell(Gains, harvester ?? Harvester.Linear);

    /// <summary>The cell with these parameters on other links, as geometry or fading gives them.</summary>
    public Cell ToCell(in LinkGains gains, Harvester harvester) => Cell.Of(this, gains, harvester);

    private double Implied(Parameter parameter)
    {
        if (parameter == Parameter.Weight1 && IsGiven(Parameter.Weight2))
        {
            return 1 - values[Parameter.Weight2.Index];
        }

        if (parameter == Parameter.Weight2 && IsGiven(Parameter.Weight1))
        {
            return 1 - values[Parameter.Weight1.Index];
        }

        if (parameter == Parameter.Noise && IsGiven(Parameter.NoiseDensity))
        {
            return values[Parameter.NoiseDensity.Index] * this[Parameter.Bandwidth];
        }

        if (parameter == Parameter.StoreCapacity && IsGiven(Parameter.StoreCapacitance))
        {
            (double full, double empty) = (this[Parameter.StoreMaxVoltage], this[Parameter.StoreMinVoltage]);
            return 0.5 * values[Parameter.StoreCapacitance.Index] * (full - empty) * (full + empty);
        }

        return parameter.Default ?? (parameter.IsOfStore ? 0
            : parameter == Parameter.DataCarrier ? this[Parameter.Carrier]
            : parameter == Parameter.NoiseDensity ? this[Parameter.Noise] / this[Parameter.Bandwidth]
            : PathLossOf(parameter).Gain(this[parameter.Alternative!]));
    }
}
