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

    /// <summary>Replaces a batch by the cells of consecutive points, and is left standing on one of them.</summary>
    public void Fill(CellBatch cells, long firstPoint, int count)
    {
        cells.Count = count;
        int link = axisParameters is [.., [var inner]] && axes[^1] is ListAxis or RangeAxis ? inner.Link : -1;
        for (int row = 0, run; row < count; row += run)
        {
            MoveTo(firstPoint + row);
            run = link < 0 ? 1 : (int)Math.Min(count - row, axes[^1].Count - steps[^1]);
            if (run == 1)
            {
                cells[row] = Cell;
                continue;
            }

            // Along a link's axis only that link's column changes, and a column at a time is several times quicker.
            cells.Fill(Cell, row, run);
            FillLink(link, cells.Column((CellField)link).Slice(row, run));
        }
    }

    private void FillLink(int link, Span<double> column)
    {
        (Parameter gain, Parameter distance) = Parameter.Links[link];
        PathLoss? law = axisParameters[^1][0] == distance ? Parameters.PathLossOf(gain) : null;
        for (int row = 0; row < column.Length; row++)
        {
            double value = ValueAt(axes.Length - 1, steps[^1] + row, 0);
            column[row] = law?.Gain(value) ?? value;
        }

        Cell.ConvertGains(Parameters, link, spec.Harvester, column);
    }

    private void Apply(int axis, long step)
    {
        steps[axis] = step;
        (axes[axis] as HardwareAxis)?.Apply(step, Parameters);
        Parameter[] parameters = axisParameters[axis];
        for (int column = 0; column < parameters.Length; column++)
        {
            Parameters[parameters[column]] = ValueAt(axis, step, column);
        }
    }

    private double ValueAt(int axis, long step, int column)
    {
        if (remembered[axis].Length == 0)
        {
            return axes[axis].Value(step, column);
        }

        ref double value = ref remembered[axis][(step * axisParameters[axis].Length) + column];
        return double.IsNaN(value) ? value = axes[axis].Value(step, column) : value;
    }
}
