using WpMec.Fading;
using WpMec.Stores;
using WpMec.Support;

namespace WpMec.Unit.Stores;

/// <summary>Cells with stores, and runs of them that check every frame.</summary>
internal static class Chains
{
    public static FadingSpec ReferenceTrace { get; } = ReadTrace();

    /// <summary>The two rows of the design's table.</summary>
    public static StoreCell Reference(bool isReal, double capacity, FadingSpec? fading = null)
    {
        ParameterSet parameters = new() { [Parameter.Bandwidth] = 1e6, [Parameter.StoreCapacity] = capacity };
        if (isReal)
        {
            (parameters[Parameter.CircuitPower], parameters[Parameter.ReceivePower]) = (1e-3, 1e-3);
            (parameters[Parameter.MaxPower], parameters[Parameter.CyclesPerBit]) = (1e-2, 1000);
        }

        return new(parameters, parameters.Gains, Harvester.Linear, fading ?? ReferenceTrace, Scheme.Joint);
    }

    /// <summary>Stores of a thousandth to a thousand frames' harvest, sometimes leaky or charged, under any scheme.</summary>
    public static StoreCell Around(in Cell cell, int index, FadingSpec fading)
    {
        double Draw(ulong counter) => CounterRandom.Uniform(CounterRandom.Key(18, (ulong)index), counter);
        double harvest = Math.Max(Draw(0) < 0.5 ? cell.HarvestPower1 : cell.HarvestPower2, 1e-15);
        double capacity = harvest * Math.Pow(10, (6 * Draw(1)) - 3);
        ParameterSet parameters = new()
        {
            [Parameter.TransmitPower] = 1,
            [Parameter.Efficiency] = 1,
            [Parameter.Noise] = 1,
            [Parameter.Bandwidth] = cell.Bandwidth,
            [Parameter.ResultRatio] = cell.ResultRatio,
            [Parameter.CyclesPerBit] = cell.CyclesPerBit,
            [Parameter.Capacitance1] = cell.Capacitance1,
            [Parameter.Capacitance2] = cell.Capacitance2,
            [Parameter.MaxFrequency1] = cell.MaxFrequency1,
            [Parameter.MaxFrequency2] = cell.MaxFrequency2,
            [Parameter.Weight1] = cell.Weight1,
            [Parameter.Weight2] = cell.Weight2,
            [Parameter.MaxPower] = cell.MaxPower,
            [Parameter.MaxRate] = cell.MaxRate,
            [Parameter.CircuitPower] = cell.CircuitPower,
            [Parameter.ReceivePower] = cell.ReceivePower,
            [Parameter.AmplifierEfficiency] = cell.AmplifierEfficiency,
            [Parameter.CycleEnergy] = cell.CycleEnergy,
            [Parameter.StoreCapacity] = capacity,
            [Parameter.StoreLeakage] = Draw(2) < 0.3 ? harvest * Draw(3) : 0,
            [Parameter.StoreInitial] = Draw(4) < 0.3 ? capacity * Draw(5) : 0,
        };
        LinkGains gains = new(cell.HarvestPower1, cell.HarvestPower2, cell.UserLinkSnr, cell.ServerLinkSnr);
        return new(parameters, gains, Harvester.Linear, fading, (Scheme)(index % 5)) { TuningFrames = 64 };
    }

    /// <returns>Each chain's mean WSCR.</returns>
    public static double[] Run(StoreChain[] chains, long frames)
    {
        double[] sums = new double[chains.Length];
        for (long done = 0; done < frames; done += StoreChain.SliceLength)
        {
            StoreChain.Advance(chains, (int)Math.Min(StoreChain.SliceLength, frames - done));
            foreach ((int index, StoreChain chain) in chains.Index())
            {
                for (int frame = 0; frame < chain.Cells.Count; frame++)
                {
                    Violation worst = Feasibility.WorstViolation(
                        chain.Cells[frame], chain.Scheme, chain.Solutions[frame], (chain.Stored1[frame], chain.Stored2[frame]));
                    Assert.True(worst.Amount <= Feasibility.Tolerance, $"Chain {index}, frame {done + frame}: {worst}");
                    sums[index] += chain.Solutions[frame].Wscr;
                }
            }
        }

        return Array.ConvertAll(sums, sum => sum / frames);
    }

    private static FadingSpec ReadTrace()
    {
        CsvTable table = new(File.ReadAllText(Repository.File("tests/reference/trace.csv")));
        return new(FadingModel.None, table.Count, 1)
        {
            Trace = new([.. Parameter.Links.Select(link => table.Numbers(link.Gain.Name))]),
        };
    }
}
