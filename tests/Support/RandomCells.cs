namespace WpMec.Support;

/// <summary>Seeded families of cells. Each cell is a pure function of its index.</summary>
internal static class RandomCells
{
    private static readonly Cell DefaultCell = new ParameterSet().ToCell();

    private static readonly (Parameter Parameter, double Low, double High)[] BroadRanges =
    [
        (Parameter.EnergyGain1, 1e-10, 1e-2), (Parameter.EnergyGain2, 1e-10, 1e-2),
        (Parameter.UserGain, 1e-11, 1e-2), (Parameter.ServerGain, 1e-11, 1e-2),
        (Parameter.TransmitPower, 1e-2, 1e2), (Parameter.Efficiency, 1e-4, 1),
        (Parameter.Noise, 1e-15, 1e-8), (Parameter.SnrGap, 1, 1e4), (Parameter.Bandwidth, 1e3, 1e8),
        (Parameter.ResultRatio, 1e-3, 10), (Parameter.CyclesPerBit, 1, 1e4),
        (Parameter.Capacitance1, 1e-29, 1e-24), (Parameter.Capacitance2, 1e-29, 1e-24),
        (Parameter.MaxFrequency1, 1e5, 1e10), (Parameter.MaxFrequency2, 1e5, 1e10),
        (Parameter.Weight1, 1e-4, 1), (Parameter.Weight2, 1e-4, 1),
    ];

    /// <summary>The default cell under Rayleigh fading.</summary>
    public static Cell Rayleigh(long index)
    {
        Draws draws = new(1, index);
        return DefaultCell with
        {
            HarvestPower1 = DefaultCell.HarvestPower1 * draws.Exponential(),
            HarvestPower2 = DefaultCell.HarvestPower2 * draws.Exponential(),
            UserLinkSnr = DefaultCell.UserLinkSnr * draws.Exponential(),
            ServerLinkSnr = DefaultCell.ServerLinkSnr * draws.Exponential(),
        };
    }

    /// <summary>Every parameter log-uniform over four to nine decades around realistic values.</summary>
    public static Cell Broad(long index)
    {
        Draws draws = new(2, index);
        ParameterSet parameters = new();
        foreach ((Parameter parameter, double low, double high) in BroadRanges)
        {
            parameters[parameter] = draws.LogUniform(low, high);
        }

        return parameters.ToCell();
    }

    /// <summary>
    /// As <see cref="Broad"/>, but each parameter is at an end of its declared range, often zero, one time in eight.
    /// </summary>
    public static Cell WithEdges(long index)
    {
        Draws draws = new(3, index);
        ParameterSet parameters = new();
        foreach ((Parameter parameter, double low, double high) in BroadRanges)
        {
            parameters[parameter] = draws.OrEdge(parameter, draws.LogUniform(low, high));
        }

        return parameters.ToCell();
    }

    /// <summary>Every parameter over all of its declared range, ends included. A range from zero spans twenty decades.</summary>
    public static Cell Extreme(long index)
    {
        Draws draws = new(4, index);
        ParameterSet parameters = new();
        foreach ((Parameter parameter, _, _) in BroadRanges)
        {
            double low = parameter.Min > 0 ? parameter.Min : parameter.Max * 1e-20;
            parameters[parameter] = draws.OrEdge(parameter, draws.LogUniform(low, parameter.Max));
        }

        return parameters.ToCell();
    }

    public static CellBatch Batch(Func<long, Cell> family, int count, long firstIndex = 0)
    {
        CellBatch cells = new(count);
        for (int row = 0; row < count; row++)
        {
            cells.Add(family(firstIndex + row));
        }

        return cells;
    }

    private struct Draws(ulong family, long index)
    {
        private readonly ulong key = CounterRandom.Key(family, (ulong)index);
        private ulong counter;

        public double Exponential() => -Math.Log(Uniform());

        public double LogUniform(double low, double high) => low * Math.Exp(Math.Log(high / low) * Uniform());

        public double OrEdge(Parameter parameter, double value) => Uniform() switch
        {
            < 3.0 / 32 => parameter.Min,
            < 4.0 / 32 => parameter.Max,
            _ => value,
        };

        private double Uniform() => CounterRandom.Uniform(key, counter++);
    }
}
