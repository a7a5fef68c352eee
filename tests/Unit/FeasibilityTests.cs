namespace WpMec.Unit;

public class FeasibilityTests
{
    // Every link carries 1000 bit/s at 1 W, and every inequality holds with equality, so any change in the wrong direction shows.
    private static readonly Cell Tight = new()
    {
        HarvestPower1 = (8 + 0.25) / 0.25,
        HarvestPower2 = (1 + 0.25 + 0.125) / 0.25,
        UserLinkSnr = 1,
        ServerLinkSnr = 1,
        Bandwidth = 1000,
        ResultRatio = 0.5,
        CyclesPerBit = 3,
        Capacitance1 = 1e-9,
        Capacitance2 = 1e-9,
        MaxFrequency1 = 2000,
        MaxFrequency2 = 1000,
        Weight1 = 0.75,
        Weight2 = 0.25,
        MaxPower = double.PositiveInfinity,
        MaxRate = double.PositiveInfinity,
        AmplifierEfficiency = 1,
    };

    private static readonly Solution Allocation = WithRates(new()
    {
        LocalBits1 = 2000.0 / 3,
        HelpedBits = 125,
        RelayedBits = 125,
        LocalBits2 = 625.0 / 3,
        OffloadedBits = 125,
        HarvestTime = 0.25,
        HandoverTime = 0.25,
        WorkTime = 0.375,
        RelayTime = 0.125,
        OffloadTime = 0.125,
        HelpTime = 0.375,
        ResultTime = 0.125,
        HandoverPower = 1,
        RelayPower = 1,
        OffloadPower = 1,
        ResultPower = 1,
        Frequency1 = 2000,
        Frequency2 = 1000,
        HelpFrequency = 1000,
    });

    [Fact]
    public void A_tight_allocation_is_feasible() =>
        Assert.InRange(Feasibility.WorstViolation(Tight, Scheme.Joint, Allocation).Amount, 0, 1e-15);

    [Fact]
    public void A_small_breach_of_each_constraint_is_named_and_measured()
    {
        const double More = 1 + 1e-6;
        const double Less = 1 - 1e-6;
        Cell weightless = Tight with { Weight1 = 0, Weight2 = 0 };
        (string Constraint, Cell Cell, Solution Solution)[] breaches =
        [
            ("x1", weightless, Allocation with { Rate1 = Allocation.Rate1 * More, Wscr = 0 }),
            ("x2", weightless, Allocation with { Rate2 = Allocation.Rate2 * Less, Wscr = 0 }),
            ("wscr", Tight, Allocation with { Wscr = Allocation.Wscr * More }),
            ("frame", Tight, Allocation with { HarvestTime = 0.25 + 1e-6 }),
            ("t2", Tight, Allocation with { WorkTime = 0.375 * More }),
            ("U1 to U2", Tight, Allocation with { HandoverPower = Less }),
            ("relay to server", Tight, Allocation with { RelayPower = Less }),
            ("U2 to server", Tight, Allocation with { OffloadPower = Less }),
            ("result to U1", Tight, Allocation with { ResultPower = Less }),
            ("b11", Tight, Allocation with { Frequency1 = 2000 * Less }),
            ("b12", Tight, Allocation with { HelpFrequency = 1000 * Less }),
            ("b22", Tight, Allocation with { Frequency2 = 1000 * Less }),
            ("f1 limit", Tight with { MaxFrequency1 = 2000 * Less }, Allocation),
            ("f2 limit", Tight with { MaxFrequency2 = 1000 * Less }, Allocation),
            ("f2c limit", Tight with { MaxFrequency2 = 1000 * Less },
                WithRates(Allocation with { Frequency2 = 0, LocalBits2 = 0 })),
            ("U1's energy", Tight with { HarvestPower1 = Tight.HarvestPower1 * Less }, Allocation),
            ("U2's energy", Tight with { HarvestPower2 = Tight.HarvestPower2 * Less }, Allocation),
        ];

        Assert.All(breaches, breach =>
        {
            Violation violation = Feasibility.WorstViolation(breach.Cell, Scheme.Joint, breach.Solution);
            Assert.Equal(breach.Constraint, violation.Constraint);
            Assert.InRange(violation.Amount, 0.7e-6, 1.1e-6);
        });
    }

    [Theory]
    [InlineData(double.NaN, "finite")]
    [InlineData(double.PositiveInfinity, "finite")]
    [InlineData(-1e-300, "non-negative")]
    public void A_bad_value_in_any_column_is_a_full_violation(double value, string constraint)
    {
        foreach (SolutionField field in Enum.GetValues<SolutionField>()[..SolutionColumns.Names.Length])
        {
            SolutionBatch batch = new(1);
            batch.Add(Allocation);
            batch.Column(field)[0] = value;
            Assert.Equal(new(constraint, 1), Feasibility.WorstViolation(Tight, Scheme.Joint, batch[0]));
        }
    }

    [Fact]
    public void Each_term_of_a_real_device_and_the_objective_are_checked()
    {
        Solution fair = Allocation with { Objective = Objective.MaxMin, ObjectiveValue = Allocation.Rate2 };
        Cell maxMin = Tight with { Objective = Objective.MaxMin };
        (string Constraint, Cell Cell, Solution Solution)[] breaches =
        [
            ("p_max", Tight with { MaxPower = 0.99 }, Allocation),
            ("rate_max", Tight with { MaxRate = 999 }, Allocation),
            ("U2's energy", Tight with { CircuitPower = 1e-3 }, Allocation),
            ("U2's energy", Tight with { ReceivePower = 1e-3 }, Allocation),
            ("U2's energy", Tight with { AmplifierEfficiency = 0.99 }, Allocation),
            ("U2's energy", Tight with { CycleEnergy = 1e-6 }, Allocation),
            ("U1's energy", Tight with { ReceivePower = 1e-3, HarvestPower2 = 99 }, Allocation),
            ("objective", maxMin, Allocation),
            ("objective_value", maxMin, fair with { ObjectiveValue = Allocation.Rate1 }),
        ];

        Assert.InRange(Feasibility.WorstViolation(maxMin, Scheme.Joint, fair).Amount, 0, Feasibility.Tolerance);
        Assert.Equal(
            breaches.Select(breach => breach.Constraint),
            breaches.Select(breach => Feasibility.WorstViolation(breach.Cell, Scheme.Joint, breach.Solution).Constraint));
    }

    [Theory]
    [InlineData(Scheme.Relay, 125, 0, "b12 = 0")]
    [InlineData(Scheme.Compute, 0, 125, "b10 = 0")]
    [InlineData(Scheme.None, 125, 0, "b12 = 0")]
    [InlineData(Scheme.None, 0, 125, "b10 = 0")]
    [InlineData(Scheme.Local, 0, 0, "b20 = 0")]
    public void Bits_that_a_scheme_forbids_are_a_full_violation(Scheme scheme, double helped, double relayed, string constraint)
    {
        Solution solution = WithRates(Allocation with { HelpedBits = helped, HelpFrequency = 8 * helped, RelayedBits = relayed });
        Assert.InRange(Feasibility.WorstViolation(Tight, Scheme.Joint, solution).Amount, 0, 1e-15);
        Assert.Equal(new(constraint, 1), Feasibility.WorstViolation(Tight, scheme, solution));
    }

    [Fact]
    public void A_link_is_measured_exactly_at_an_snr_that_vanishes_beside_one()
    {
        Cell faint = Tight with { UserLinkSnr = 1e-20, ServerLinkSnr = 1e-20, Bandwidth = 1e23 * Math.Log(2) };
        Assert.InRange(Feasibility.WorstViolation(faint, Scheme.Joint, Allocation).Amount, 0, 1e-15);
        Assert.Equal(0.5, Feasibility.WorstViolation(faint, Scheme.Joint, Allocation with { RelayPower = 0.5 }).Amount, 1e-15);
    }

    [Fact]
    public void The_check_allocates_nothing()
    {
        Feasibility.WorstViolation(Tight, Scheme.Joint, Allocation);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Feasibility.WorstViolation(Tight, Scheme.Joint, Allocation);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Solution WithRates(Solution bits)
    {
        double rate1 = bits.LocalBits1 + bits.HelpedBits + bits.RelayedBits;
        double rate2 = bits.LocalBits2 + bits.OffloadedBits;
        return bits with { Rate1 = rate1, Rate2 = rate2, Wscr = (Tight.Weight1 * rate1) + (Tight.Weight2 * rate2) };
    }
}
