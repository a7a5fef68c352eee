namespace WpMec.Unit.Library;

public sealed class SolverTests
{
    [Theory]
    [InlineData(Method.Direct, 1e-7)]
    [InlineData(Method.Golden, 2e-4)]
    public void The_default_cell_has_its_known_optimum(Method method, double tolerance)
    {
        Solution best = Solver.Solve(CellParameters.Defaults, method: method);

        Assert.Equal(1, best.Wscr / 31040.16792, tolerance);
        Assert.True(best.IsCertified(method));
    }

    [Fact]
    public void A_parameter_overrides_hardware_whichever_is_set_first()
    {
        CellParameters before = CellParameters.Defaults.With("n0", 1e-12).With("f1_max", 1e6).WithHardware("nrf52840");
        CellParameters after = CellParameters.Defaults.WithHardware("NRF52840").With("n0", 1e-12).With("f1_max", 1e6);

        Assert.Equal(before.ToCell(), after.ToCell());
        Assert.Equal((1e-12, 1e6, 64e6), (after["n0"], after["f1_max"], after["f2_max"]));
        Assert.Equal(1e-9, after.With("noise_density", 1e-15)["n0"], 1e-24);
        Assert.Equal(0, after.WithHardware("ideal")["p_circuit"]);
        Assert.Equal(Objective.MaxMin, after.WithObjective(Objective.MaxMin).With("phi", 5).ToCell().Objective);
        Assert.Throws<ArgumentException>(() => after.WithHardware("z80"));
        Assert.Throws<ArgumentOutOfRangeException>(() => after.WithObjective((Objective)3));
    }

    [Fact]
    public void Many_cells_give_what_each_gives_alone()
    {
        CellParameters[] cells = [.. Enumerable.Range(1, 1100).Select(step => CellParameters.Defaults.With("d_20", step / 50.0))];

        Assert.Equal(cells.Select(cell => Solver.Solve(cell, Scheme.Relay)), Solver.Solve(cells, Scheme.Relay));
    }

    [Fact]
    public void The_later_of_a_gain_and_its_distance_holds()
    {
        CellParameters dark = CellParameters.Defaults.With("g1", 0);

        Assert.Equal((0, CellParameters.Defaults["g1"]), (dark["g1"], dark.With("d_e1", 6)["g1"]));
    }

    [Theory]
    [InlineData("bandwith", 1)]
    [InlineData("mu", 1.5)]
    [InlineData("p0", double.NaN)]
    [InlineData("w1", 2)]
    public void Bad_parameters_are_refused(string name, double value) =>
        Assert.ThrowsAny<ArgumentException>(() => Solver.Solve(CellParameters.Defaults.With(name, value)));
}
