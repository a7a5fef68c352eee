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

    private static readonly (Parameter Parameter, double Low, double High)[] DeviceRanges =
    [
        (Parameter.MaxPower, 1e-7, 10), (Parameter.MaxRate, 1e2, 1e9),
        (Parameter.CircuitPower, 1e-11, 1), (Parameter.ReceivePower, 1e-11, 1),
        (Parameter.AmplifierEfficiency, 1e-2, 1), (Parameter.CycleEnergy, 1e-15, 1e-8),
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

    /// <summary>As <see cref="Broad"/>, with real devices.</summary>
    public static Cell Real(long index) => WithDevices(Broad(index), index, edges: false);

    /// <summary>As <see cref="WithEdges"/>, with real devices that have their edges too.</summary>
    public static Cell RealWithEdges(long index) => WithDevices(WithEdges(index), index, edges: true);

    /// <summary>As <see cref="Extreme"/>, with those devices.</summary>
    public static Cell RealExtreme(long index) => WithDevices(Extreme(index), index, edges: true);

    /// <summary>
    /// Each device parameter keeps its default one time in three, and a CPU's k is negligible one time in four.
    /// </summary>
    private static Cell WithDevices(Cell cell, long index, bool edges)
    {
        Draws draws = new(5, index);
        double[] values = new double[DeviceRanges.Length];
        foreach ((int column, (Parameter parameter, double low, double high)) in DeviceRanges.Index())
        {
            double value = edges ? draws.OrEdge(parameter, draws.LogUniform(low, high)) : draws.LogUniform(low, high);
            values[column] = draws.Uniform() < 1.0 / 3 ? parameter.Default!.Value : value;
        }

        double capacitance = draws.Uniform() < 0.25 ? draws.LogUniform(1e-40, 1e-30) : double.MaxValue;
        return cell with
        {
            MaxPower = values[0],
            MaxRate = values[1],
            CircuitPower = values[2],
            ReceivePower = values[3],
            AmplifierEfficiency = values[4],
            CycleEnergy = values[5],
            Capacitance1 = Math.Min(cell.Capacitance1, capacitance),
            Capacitance2 = Math.Min(cell.Capacitance2, capacitance),
        };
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

        public double Uniform() => CounterRandom.Uniform(key, counter++);
    }
}
