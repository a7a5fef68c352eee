using System.Diagnostics.CodeAnalysis;

namespace WpMec;

/// <summary>One value that a device's documents give a parameter.</summary>
[Experimental("WPMEC")]
public sealed record HardwareFigure(Parameter Parameter, double Value);

/// <summary>A kind of device for both users: values that hold wherever no single parameter says otherwise.</summary>
/// <param name="Figures">A later one replaces an earlier one.</param>
/// <param name="Sources">A sentence for each part, on where its figures come from.</param>
[Experimental("WPMEC")]
public sealed record Hardware(string Name, string Summary, IReadOnlyList<HardwareFigure> Figures, IReadOnlyList<string> Sources)
{
    /// <summary>The given parameters, and this device's figure for each that they leave open.</summary>
    public ParameterSet Under(ParameterSet given)
    {
        ParameterSet combined = given.Clone();
        for (int index = Figures.Count - 1; index >= 0; index--)
        {
            foreach (Parameter target in Figures[index].Parameter.Targets)
            {
                Parameter? rival = target.IsOfCapacitor ? Parameter.StoreCapacity : target.Alternative;
                if (!combined.IsGiven(target) && !(rival is not null && combined.IsGiven(rival)))
                {
                    combined[target] = Figures[index].Value;
                }
            }
        }

        return combined;
    }
}
