namespace WpMec.Golden;

/// <summary>
/// A = L·D·Lᵀ, in place, for a symmetric matrix of a dozen rows, stored by columns. MathNet's routines allocate at each
/// column, which at this size makes a whole search a quarter slower.
/// </summary>
internal static class Cholesky
{
    /// <summary>Leaves L·D under the diagonal, and 1/D on it. False if the matrix is not positive definite.</summary>
    public static bool Factor(Span<double> matrix, int order)
    {
        for (int j = 0; j < order; j++)
        {
            Span<double> column = matrix.Slice(j * order, order);
            if (!(column[j] > 0))
            {
                return false;
            }

            double perPivot = column[j] = 1 / column[j];
            for (int k = j + 1; k < column.Length; k++)
            {
                Span<double> later = matrix.Slice(k * order, column.Length);
                double multiple = column[k] * perPivot;
                for (int i = k; i < column.Length; i++)
                {
                    later[i] -= multiple * column[i];
                }
            }
        }

        return true;
    }

    /// <summary>Replaces x by A⁻¹·x.</summary>
    public static void Solve(ReadOnlySpan<double> factors, Span<double> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            ReadOnlySpan<double> column = factors.Slice(j * x.Length, x.Length);
            double multiple = x[j] * column[j];
            for (int i = j + 1; i < x.Length; i++)
            {
                x[i] -= column[i] * multiple;
            }
        }

        for (int j = x.Length - 1; j >= 0; j--)
        {
            ReadOnlySpan<double> column = factors.Slice(j * x.Length, x.Length);
            double rest = x[j];
            for (int i = x.Length - 1; i > j; i--)
            {
                rest -= column[i] * x[i];
            }

            x[j] = rest * column[j];
        }
    }
}
