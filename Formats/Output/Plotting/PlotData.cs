using WpMec.Sweeps;

namespace WpMec.Formats.Output.Plotting;

/// <summary>The results that a plan needs. Those that have not arrived are NaN.</summary>
internal sealed class PlotData
{
    private readonly double[] values;
    private readonly int[] keptAs;

    public PlotData(PlotPlan plan)
    {
        (Plan, Points, Columns) = (plan, plan.Points(), plan.Columns);
        keptAs = Array.ConvertAll(Columns, ResultColumns.Of(plan.Spec).ToList().IndexOf);
        Array.Fill(values = new double[Points.Length * SchemeCount * Columns.Length], double.NaN);
    }

    public PlotPlan Plan { get; }

    /// <summary>Rising.</summary>
    public long[] Points { get; }

    public string[] Columns { get; }

    public int SchemeCount => Plan.Spec.Schemes.Count;

    /// <summary>NaN for a column that the sweep lacks.</summary>
    public double this[long point, int scheme, string column] =>
        Array.IndexOf(Columns, column) is >= 0 and int index ? Row(Array.BinarySearch(Points, point), scheme)[index] : double.NaN;

    /// <param name="shown">A position in <see cref="Points"/>.</param>
    public Span<double> Row(int shown, int scheme) =>
        values.AsSpan(((shown * SchemeCount) + scheme) * Columns.Length, Columns.Length);

    public void Add(ResultRows rows)
    {
        int found = Array.BinarySearch(Points, rows.FirstPoint);
        long end = rows.FirstPoint + rows.PointCount;
        for (int shown = found < 0 ? ~found : found; shown < Points.Length && Points[shown] < end; shown++)
        {
            for (int cell = 0; cell < SchemeCount * Columns.Length; cell++)
            {
                (int scheme, int column) = Math.DivRem(cell, Columns.Length);
                Row(shown, scheme)[column] = rows.Column(keptAs[column], scheme)[(int)(Points[shown] - rows.FirstPoint)];
            }
        }
    }
}
