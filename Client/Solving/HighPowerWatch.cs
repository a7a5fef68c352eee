using WpMec.Client.Terminal;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Cells;

namespace WpMec.Client.Solving;

/// <summary>Warns once of the answers that transmit above <see cref="HighPower.Threshold"/> for want of a cap.</summary>
internal sealed class HighPowerWatch
{
    private (double Watts, Place? Place) highest;
    private long count;

    public void Check(InputBatch batch, int row, in Solution solution)
    {
        double watts = HighPower.Of(solution);
        if (watts > HighPower.Threshold && double.IsPositiveInfinity(batch.Cells[row].MaxPower))
        {
            count++;
            highest = watts > highest.Watts ? (watts, batch.Places[row]) : highest;
        }
    }

    public void Tell()
    {
        if (count > 0)
        {
            Messages.Warning((highest.Place is { } place ? $"{place}: " : "") + HighPower.Warning(highest.Watts)
                + (count > 1 ? $" Likewise, at no more power, in {Wording.Count(count - 1, "more solution")}." : ""));
        }
    }
}
