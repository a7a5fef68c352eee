using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WpMec;

/// <summary>The highest transmit power, in W, among answers whose cells have no p_max; zero if there are none.</summary>
[Experimental("WPMEC")]
public static class UncappedPower
{
    private static readonly (SolutionField Power, SolutionField Time)[] Slots =
    [
        (SolutionField.HandoverPower, SolutionField.HandoverTime), (SolutionField.RelayPower, SolutionField.RelayTime),
        (SolutionField.OffloadPower, SolutionField.OffloadTime), (SolutionField.ResultPower, SolutionField.ResultTime),
    ];

    /// <summary>The one warning for a whole sweep or plan, if its peak calls for it.</summary>
    public static string? Warning(double peak) =>
        peak > HighPower.Threshold ? "In the most extreme answer, " + HighPower.Warning(peak) : null;

    public static double PeakOf(in Cell cell, in Solution answer) =>
        double.IsPositiveInfinity(cell.MaxPower) ? HighPower.Of(answer) : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double PeakOf(CellBatch cells, SolutionBatch answers)
    {
        ReadOnlySpan<Vector<double>> caps = Vectors(cells.Column(CellField.MaxPower));
        Vector<double> peaks = Vector<double>.Zero;
        foreach ((SolutionField power, SolutionField time) in Slots)
        {
            ReadOnlySpan<Vector<double>> powers = Vectors(answers.Column(power)), times = Vectors(answers.Column(time));
            for (int index = 0; index < caps.Length; index++)
            {
                Vector<double> sends = Vector.GreaterThan<double>(times[index], Vector<double>.Zero);
                peaks = Vector.MaxNative(peaks, powers[index] & sends & Vector.IsPositiveInfinity(caps[index]));
            }
        }

        double peak = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            peak = Math.Max(peak, peaks[lane]);
        }

        for (int row = caps.Length * Vector<double>.Count; row < cells.Count; row++)
        {
            peak = Math.Max(peak, PeakOf(cells[row], answers[row]));
        }

        return peak;
    }

    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> column) =>
        MemoryMarshal.Cast<double, Vector<double>>(column);
}
