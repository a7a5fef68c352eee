namespace WpMec;

/// <summary>How far an allocation breaks a constraint, as a share of that constraint's larger side: 0 if it holds.</summary>
internal readonly record struct Violation(string Constraint, double Amount);

/// <summary>Checks an allocation against the model's constraints as they are stated, with none of the solvers' algebra.</summary>
internal static class Feasibility
{
    /// <summary>The largest violation that rounding may explain.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>A value that is negative, not finite, or not zero where the scheme says so is a violation of 1.</summary>
    /// <param name="stored">In each user's store at the frame's start, in J.</param>
    public static Violation WorstViolation(in Cell cell, Scheme scheme, in Solution solution, (double, double) stored = default)
    {
        Worst worst = new();
        CheckValues(solution, ref worst);
        CheckScheme(scheme, solution, ref worst);
        CheckRates(cell, solution, ref worst);
        CheckFrame(solution, ref worst);
        CheckLinks(cell, solution, ref worst);
        CheckProcessors(cell, solution, ref worst);
        CheckEnergy(cell, solution, stored, ref worst);
        CheckCaps(cell, solution, ref worst);
        CheckObjective(cell, solution, ref worst);
        return worst.Violation;
    }

    private static void CheckValues(in Solution solution, ref Worst worst)
    {
        foreach (double value in SolutionColumns.Of(solution))
        {
            worst.Require("finite", double.IsFinite(value));
            worst.Require("non-negative", value >= 0);
        }
    }

    private static void CheckScheme(Scheme scheme, in Solution solution, ref Worst worst)
    {
        worst.Require("b12 = 0", scheme is Scheme.Joint or Scheme.Compute || solution.HelpedBits == 0);
        worst.Require("b10 = 0", scheme is Scheme.Joint or Scheme.Relay || solution.RelayedBits == 0);
        worst.Require("b20 = 0", scheme is not Scheme.Local || solution.OffloadedBits == 0);
    }

    private static void CheckRates(in Cell cell, in Solution solution, ref Worst worst)
    {
        worst.Equal("x1", solution.Rate1, solution.LocalBits1 + solution.HelpedBits + solution.RelayedBits);
        worst.Equal("x2", solution.Rate2, solution.LocalBits2 + solution.OffloadedBits);
        worst.Equal("wscr", solution.Wscr, (cell.Weight1 * solution.Rate1) + (cell.Weight2 * solution.Rate2));
    }

    private static void CheckFrame(in Solution solution, ref Worst worst)
    {
        worst.Equal("frame", solution.HarvestTime + solution.HandoverTime + solution.WorkTime + solution.ResultTime, 1);
        worst.Equal("t2", solution.WorkTime, Math.Max(solution.HelpTime, solution.RelayTime + solution.OffloadTime));
    }

    private static void CheckLinks(in Cell cell, in Solution solution, ref Worst worst)
    {
        double handedOver = solution.HelpedBits + solution.RelayedBits;
        double handover = Capacity(solution.HandoverTime, cell.Bandwidth, cell.UserLinkSnr * solution.HandoverPower);
        double relay = Capacity(solution.RelayTime, cell.Bandwidth, cell.ServerLinkSnr * solution.RelayPower);
        double offload = Capacity(solution.OffloadTime, cell.Bandwidth, cell.ServerLinkSnr * solution.OffloadPower);
        double result = Capacity(solution.ResultTime, cell.Bandwidth, cell.UserLinkSnr * solution.ResultPower);
        worst.AtMost("U1 to U2", handedOver, handover);
        worst.AtMost("relay to server", solution.RelayedBits, relay);
        worst.AtMost("U2 to server", solution.OffloadedBits, offload);
        worst.AtMost("result to U1", cell.ResultRatio * handedOver, result);
    }

    private static void CheckProcessors(in Cell cell, in Solution solution, ref Worst worst)
    {
        worst.Equal("b11", solution.LocalBits1, solution.Frequency1 / cell.CyclesPerBit);
        worst.Equal("b12", solution.HelpedBits, solution.HelpFrequency * solution.HelpTime / cell.CyclesPerBit);
        worst.Equal("b22", solution.LocalBits2, solution.Frequency2 * (1 - solution.HelpTime) / cell.CyclesPerBit);
        worst.AtMost("f1 limit", solution.Frequency1, cell.MaxFrequency1);
        worst.AtMost("f2 limit", solution.Frequency2, cell.MaxFrequency2);
        worst.AtMost("f2c limit", solution.HelpFrequency, cell.MaxFrequency2);
    }

    private static void CheckEnergy(in Cell cell, in Solution solution, (double First, double Second) stored, ref Worst worst)
    {
        (EnergyUse first, EnergyUse second) = (EnergyUse.OfUser1(cell, solution), EnergyUse.OfUser2(cell, solution));
        worst.AtMost("U1's energy", first.Spent, first.Harvested + stored.First);
        worst.AtMost("U2's energy", second.Spent, second.Harvested + stored.Second);
    }

    private static void CheckCaps(in Cell cell, in Solution solution, ref Worst worst)
    {
        ReadOnlySpan<(double Power, double SnrPerWatt)> slots =
        [
            (solution.HandoverPower, cell.UserLinkSnr), (solution.ResultPower, cell.UserLinkSnr),
            (solution.RelayPower, cell.ServerLinkSnr), (solution.OffloadPower, cell.ServerLinkSnr),
        ];
        foreach ((double power, double snrPerWatt) in slots)
        {
            worst.AtMost("p_max", power, cell.MaxPower);
            worst.AtMost("rate_max", Capacity(1, cell.Bandwidth, snrPerWatt * power), cell.MaxRate);
        }
    }

    private static void CheckObjective(in Cell cell, in Solution solution, ref Worst worst)
    {
        double share1 = cell.Weight1 + cell.Weight2 > 0 ? cell.Weight1 / (cell.Weight1 + cell.Weight2) : 0.5;
        double share2 = cell.Weight1 + cell.Weight2 > 0 ? cell.Weight2 / (cell.Weight1 + cell.Weight2) : 0.5;
        worst.Require("objective", solution.Objective == cell.Objective);
        worst.Equal("objective_value", solution.ObjectiveValue, cell.Objective switch
        {
            Objective.MaxMin => Math.Min(solution.Rate1, solution.Rate2),
            Objective.Proportional => Math.Pow(solution.Rate1, share1) * Math.Pow(solution.Rate2, share2),
            _ => solution.Wscr,
        });
    }

    private static double Capacity(double time, double bandwidth, double snr)
    {
        if (time == 0)
        {
            return 0;
        }

        // 1 + snr rounds a small SNR away, so the series takes over there.
        double nats = snr < 1e-4 ? snr * (1 - (snr * (0.5 - (snr / 3)))) : Math.Log(1 + snr);
        return time * bandwidth * nats / Math.Log(2);
    }

    /// <summary>Keeps the largest violation seen, and the first of equals.</summary>
    private struct Worst()
    {
        public Violation Violation { get; private set; } = new("none", 0);

        public void Require(string constraint, bool holds)
        {
            if (!holds)
            {
                Record(constraint, 1);
            }
        }

        public void AtMost(string constraint, double left, double right)
        {
            if (!(left <= right))
            {
                Equal(constraint, left, right);
            }
        }

        public void Equal(string constraint, double left, double right)
        {
            if (left != right)
            {
                double share = Math.Abs(left - right) / Math.Max(Math.Abs(left), Math.Abs(right));
                Record(constraint, share <= 1 ? share : 1);
            }
        }

        private void Record(string constraint, double amount)
        {
            if (amount > Violation.Amount)
            {
                Violation = new(constraint, amount);
            }
        }
    }
}
