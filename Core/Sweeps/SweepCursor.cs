using System.Diagnostics.CodeAnalysis;
using WpMec.Stores;

namespace WpMec.Sweeps;

/// <summary>Stands on one point of a sweep. Moving to the next point recomputes only what changed.</summary>
[Experimental("WPMEC")]
public sealed class SweepCursor
{
    private const int MaxRememberedSteps = 1 << 14;

    private readonly SweepSpec spec;
    private readonly Axis[] axes;
    private readonly Parameter[][] axisParameters;
    private readonly long[] steps;
    private readonly double[] distances = [double.NaN, double.NaN, double.NaN, double.NaN];
    private readonly double[] gains = new double[4];

    /// <summary>The values of each short axis, a step after another; NaN until the step is visited.</summary>
    private readonly double[][] remembered;

    private (PathLoss Energy, double DataCarrier) pathLoss;
    private long point = -2;

    public SweepCursor(SweepSpec spec)
    {
        this.spec = spec;
        axes = [.. spec.Axes];
        axisParameters = [.. axes.Select(axis => axis.Parameters.ToArray())];
        steps = new long[axes.Length];
        Parameters = spec.Parameters.Clone();
        remembered =
            [.. axes.Select(axis => new double[axis.Count <= MaxRememberedSteps ? axis.Count * axis.Parameters.Count : 0])];
        Array.ForEach(remembered, values => Array.Fill(values, double.NaN));
    }

    /// <summary>The current point's parameters; the next move changes them.</summary>
    public ParameterSet Parameters { get; }

    /// <summary>The same as <see cref="ParameterSet.Gains"/>, with a power raised only for a link that moved.</summary>
    public LinkGains Gains
    {
        get
        {
            (PathLoss, double) law = (Parameters.PathLoss, Parameters[Parameter.DataCarrier]);
            for (int link = 0; link < gains.Length; link++)
            {
                (Parameter gain, Parameter distance) = Parameter.Links[link];
                if (Parameters.IsGiven(gain) || law != pathLoss || Parameters[distance] != distances[link])
                {
                    (gains[link], distances[link]) = (Parameters[gain], Parameters[distance]);
                }
            }

            pathLoss = law;
            return new(gains[0], gains[1], gains[2], gains[3]);
        }
    }

    public Cell Cell => Parameters.ToCell(Gains, spec.Harvester);

    /// <summary>The current point through time. It stays as it is when the cursor moves.</summary>
    public StoreCell StoreCell(Scheme scheme) =>
        new(Parameters.Clone(), Gains, spec.Harvester, spec.Fading!.At(Parameters), scheme);

    public long Step(int axis) => steps[axis];

    public void MoveTo(long target)
    {
        bool next = target == point + 1;
        point = target;
        for (int axis = axes.Length - 1; axis >= 0; axis--)
        {
            if (next && steps[axis] + 1 < axes[axis].Count)
            {
                Apply(axis, steps[axis] + 1);
                return;
            }

            (target, long step) = Math.DivRem(target, axes[axis].Count);
            Apply(axis, step);
        }
    }

    private void Apply(int axis, long step)
    {
        steps[axis] = step;
        (axes[axis] as HardwareAxis)?.Apply(step, Parameters);
        Parameter[] parameters = axisParameters[axis];
        for (int column = 0; column < parameters.Length; column++)
        {
            double unremembered = double.NaN;
            ref double value = ref remembered[axis].Length > 0
                ? ref remembered[axis][(step * parameters.Length) + column]
                : ref unremembered;
            if (double.IsNaN(value))
            {
                value = axes[axis].Value(step, column);
            }

            Parameters[parameters[column]] = value;
        }
    }
}
