using WpMec.Formats.Output.Plots.Scales;
using WpMec.Paper;

namespace WpMec.Formats.Output.Reports.Paper;

/// <summary>What the maps that go beyond the paper show, in the words that the terminal and the report share.</summary>
public sealed class MapFindings(Reproduction reproduction)
{
    /// <summary>A smaller lift of the worst user's rate is not worth a protocol.</summary>
    private const double NotableFactor = 2;

    private readonly StudyRun fixedNoise = reproduction.RunsOf(Study.CooperationGain)[0];
    private readonly StudyRun fixedDensity = reproduction.RunsOf(Study.CooperationGainAtDensity)[0];
    private readonly StudyRun hardware = reproduction.RunsOf(Study.RealHardware)[0];

    public static string[] PeaksHeader => ["Over", "Noise", "Largest gain on the map", "Bandwidth", "d_20"];

    public static string[] LiftsHeader => ["phi", "none (bit/s)", "joint (bit/s)", "Factor"];

    /// <summary>Where on each map of bandwidths joint gains most over each other scheme.</summary>
    public IEnumerable<string[]> Peaks =>
        from map in new[] { fixedNoise, fixedDensity }
        from other in map.Spec.Schemes.Skip(1)
        let peak = PeakOf(map, other)
        select new[]
        {
            other.Name(), NoiseOf(map), Readable.Percent(peak.Gain, 1),
            Setting(map, peak.Point, Parameter.Bandwidth), Setting(map, peak.Point, Parameter.ServerDistance),
        };

    /// <summary>The worst user's rate on real hardware, at the paper's distances and each power of ten of phi.</summary>
    public IEnumerable<string[]> Lifts =>
        from point in hardware.Rates(Scheme.None).Zip(hardware.Rates(Scheme.Joint)).Index()
        let cell = hardware.ParametersAt(point.Index)
        where cell[Parameter.EnergyDistance1] == Parameter.EnergyDistance1.Default
            && double.IsInteger(Math.Round(Math.Log10(cell[Parameter.CyclesPerBit]), 9))
        select new[]
        {
            Readable.Fixed(cell[Parameter.CyclesPerBit], 0), Readable.Number(point.Item.First, 3),
            Readable.Number(point.Item.Second, 3), Readable.Number(point.Item.Second / point.Item.First, 3),
        };

    public string Noise
    {
        get
        {
            (int point, double gain) = PeakOf(fixedNoise, Scheme.None);
            double sameAtDensity = fixedDensity.GainsOver(Scheme.None)[point];
            string least = Setting(fixedNoise, 0, Parameter.Bandwidth);
            string most = Setting(fixedNoise, (int)fixedNoise.Spec.Points - 1, Parameter.Bandwidth);
            return $"With n0 held at {Setting(fixedNoise, 0, Parameter.Noise)} from {least} to {most}, joint gains up to "
                + $"{Readable.Percent(gain, 1)} over none. A real receiver's noise grows with its bandwidth. "
                + $"At a constant noise density, that point gains {Readable.Percent(sameAtDensity, 1)}, "
                + $"and no point more than {Readable.Percent(PeakOf(fixedDensity, Scheme.None).Gain, 1)}.";
        }
    }

    public string Hardware
    {
        get
        {
            double[] gains = hardware.GainsOver(Scheme.None);
            int[] lifted = [.. Enumerable.Range(0, gains.Length).Where(point => 1 + gains[point] >= NotableFactor)];
            string subject = $"On {Study.HardwareName} devices under max_min, cooperation";
            if (lifted.Length == 0)
            {
                return $"{subject} nowhere doubles the worst user's rate.";
            }

            (int peak, double gain) = PeakOf(hardware, Scheme.None);
            double best = hardware.ParametersAt(peak)[Parameter.CyclesPerBit];
            double lightest = lifted.Min(point => hardware.ParametersAt(point)[Parameter.CyclesPerBit]);
            return $"{subject} doubles the worst user's rate only from phi = {Readable.Fixed(lightest, 0)} cycles a bit up. "
                + $"The largest lift on the map is {Readable.Fixed(1 + gain, 0)}-fold, at phi = {Readable.Fixed(best, 0)}.";
        }
    }

    internal static string NoiseOf(StudyRun map) =>
        map.Spec.Parameters.IsGiven(Parameter.NoiseDensity) ? "constant noise density" : "n0 held fixed";

    private static (int Point, double Gain) PeakOf(StudyRun map, Scheme other) =>
        map.GainsOver(other).Index().MaxBy(entry => entry.Item);

    private static string Setting(StudyRun map, int point, Parameter parameter) =>
        Readable.Quantity(map.ParametersAt(point)[parameter], parameter.Unit, digits: 3);
}
