using WpMec.Planning.Cells;
using WpMec.Planning.Geometry;

namespace WpMec.Planning.Pairing;

/// <summary>What a pair is worth under a site's rules, and the bounds that spare a hopeless pair its solve.</summary>
/// <remarks>
/// A helper could have done for itself the h bits that it does for its partner. With a1 and a2 the rates alone,
/// x1 ≤ a1 + h and x2 ≤ a2 − h.
/// </remarks>
internal sealed class PairWorth(CellPhysics physics, DeviceLink[] links, PairingRules rules)
{
    /// <summary>A relative gain below this is rounding.</summary>
    public const double LeastGain = 1e-9;

    /// <summary>The logarithm of a ratio of rates is held within ± this, which is 43 decades.</summary>
    private const double LargestLog = 100;

    /// <summary>More than any two pairings differ by, so that a pair which earns it comes before all gains.</summary>
    private readonly double precedence = rules.Objective == Objective.Sum
        ? 2 * links.Select(link => physics.Weight(link)).DefaultIfEmpty().Max() * links.Sum(link => link.AloneRate)
        : 2 * LargestLog * links.Sum(link => physics.Weight(link));

    /// <summary>
    /// Whether sending can raise U1's rate at all: at some power, the bits sent must be more than its CPU would make of
    /// that energy at the margin. If not, neither can it on a weaker link.
    /// </summary>
    public static bool HandoverCanPay(in Cell cell, double aloneRate)
    {
        if (aloneRate >= cell.MaxFrequency1 / cell.CyclesPerBit)
        {
            return cell.HarvestPower1 > 0;
        }

        double frequency = aloneRate * cell.CyclesPerBit;
        double joulesPerBit = cell.CyclesPerBit * (cell.CycleEnergy + (3 * cell.Capacitance1 * frequency * frequency));
        double wattsPerNat = joulesPerBit * cell.Bandwidth / Math.Log(2);
        double power = Math.Min(cell.MaxPower, (wattsPerNat * cell.AmplifierEfficiency) - (1 / cell.UserLinkSnr));
        return cell.HarvestPower1 > 0 && power > 0
            && wattsPerNat * Math.Log(1 + (cell.UserLinkSnr * power)) >= cell.CircuitPower + (power / cell.AmplifierEfficiency);
    }

    /// <summary>Whether the helper is well enough off for a fair objective to move any bits.</summary>
    public bool HelperCanSpare(in DeviceLink blocked, in DeviceLink direct) => rules.Objective switch
    {
        Objective.MaxMin => direct.AloneRate > blocked.AloneRate,
        Objective.Proportional => IsNeedy(blocked)
            || physics.Weight(blocked) * direct.AloneRate > physics.Weight(direct) * blocked.AloneRate,
        _ => true,
    };

    /// <summary>Whether a pair may be made for this device's sake although it lowers the objective.</summary>
    public bool IsNeedy(in DeviceLink blocked) => blocked.AloneRate == 0 || blocked.AloneRate < rules.MinRate;

    /// <summary>
    /// The weighted sum that touches the proportional objective at the rates alone. As ln r ≤ r − 1, a pair that cannot
    /// raise it gains nothing.
    /// </summary>
    public static Cell Tangent(in Cell cell, in DeviceLink blocked, in DeviceLink direct)
    {
        (double first, double second) = (cell.Weight1 * direct.AloneRate, cell.Weight2 * blocked.AloneRate);
        return cell with { Objective = Objective.Sum, Weight1 = first / (first + second), Weight2 = second / (first + second) };
    }

    /// <returns>The pair's <see cref="PairGain.Gain"/>, which is positive if the pair may be made.</returns>
    public double Of(in DeviceLink blocked, in DeviceLink direct, in Solution pair)
    {
        if (!(pair.HelpedBits + pair.RelayedBits > 0) || !rules.Allows(blocked.AloneRate, direct.AloneRate, pair))
        {
            return 0;
        }

        if (rules.Objective == Objective.MaxMin)
        {
            double lower = Math.Min(pair.Rate1, pair.Rate2);
            return lower > blocked.AloneRate * (1 + LeastGain) ? lower : 0;
        }

        int claims = blocked.AloneRate < rules.MinRate && pair.Rate1 >= rules.MinRate ? 1 : 0;
        if (rules.Objective == Objective.Sum)
        {
            return Ranked(pair.Wscr - physics.AloneScore(blocked) - physics.AloneScore(direct), pair.Wscr, claims);
        }

        // A rate of zero alone is the same −∞ in every pairing that serves as many, so any reference will do in its place.
        bool rescues = blocked.AloneRate == 0;
        (double weight1, double weight2) = (physics.Weight(blocked), physics.Weight(direct));
        double gain =
            (weight1 * Log(pair.Rate1 / (rescues ? 1 : blocked.AloneRate))) + (weight2 * Log(pair.Rate2 / direct.AloneRate));
        return Ranked(gain, weight1 + weight2, claims + (rescues ? 1 : 0));
    }

    private static double Log(double ratio) => Math.Clamp(Math.Log(ratio), -LargestLog, LargestLog);

    private double Ranked(double gain, double scale, int claims) =>
        claims > 0 ? gain + (claims * precedence) : gain > LeastGain * scale ? gain : 0;
}
