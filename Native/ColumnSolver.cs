using WpMec.Direct;

namespace WpMec.Native;

/// <summary>Solves columns of parameters into columns of results, a batch at a time. Threads may share it.</summary>
/// <param name="columns">Indices into <see cref="ColumnNames"/>.</param>
internal sealed class ColumnSolver(CellSource source, Scheme scheme, int[] columns)
{
    public static readonly string[] ColumnNames = [.. SolutionColumns.NamesUnder(Objective.MaxMin), "uncertified"];

    private const int BatchRows = 256;

    [ThreadStatic]
    private static (CellBatch Cells, SolutionBatch Solutions)? batches;

    public int InputCount => source.Count;

    public int OutputCount => columns.Length;

    public void Solve(ReadOnlySpan<Column> inputs, ReadOnlySpan<Column> outputs, long first, long count)
    {
        (CellBatch cells, SolutionBatch solutions) = batches ??= (new(BatchRows), new(BatchRows));
        for (long done = 0; done < count; done += BatchRows)
        {
            source.Fill(cells, inputs, first + done, (int)Math.Min(BatchRows, count - done));
            DirectSolver.Solve(cells, scheme, solutions);
            for (int index = 0; index < columns.Length; index++)
            {
                Write(solutions, columns[index], outputs[index], first + done);
            }
        }
    }

    private void Write(SolutionBatch solutions, int column, Column output, long first)
    {
        Span<double> values = solutions.Column(SolutionColumns.ValueOf(source.Objective));
        if (column < ColumnNames.Length - 1)
        {
            output.Write(first, column == (int)SolutionField.ObjectiveValue ? values : solutions.Column((SolutionField)column));
            return;
        }

        Span<double> bounds = solutions.Column(SolutionField.UpperBound);
        for (int row = 0; row < values.Length; row++)
        {
            output[first + row] =
                Certificate.RelativeGap(values[row], bounds[row]) <= Certificate.Tolerance(Method.Direct) ? 0 : 1;
        }
    }
}
