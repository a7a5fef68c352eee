namespace WpMec.Golden;

/// <summary>
/// The linearised optimality conditions of a <see cref="ConvexProgram"/>: factored once at a point, and solved for several
/// aims. Its rows are the variables, which must stay positive, and then the constraints. All changes are relative, so the
/// system has no units.
/// </summary>
internal sealed class NewtonSystem(ConvexProgram program)
{
    /// <summary>Keeps the matrix positive definite where rounding swamps a direction that the constraints leave free.</summary>
    private const double Regularisation = 1e-14;

    private readonly Constraint[] constraints = [.. program.Constraints];
    private readonly double[] gradients = new double[program.Constraints.Count * Constraint.MaxTerms];
    private readonly double[] matrix = new double[program.Order * program.Order];
    private readonly double[] rewards = new double[program.Order];
    private readonly double[] direction = new double[program.Order];

    /// <summary>Each row's slack times its multiplier.</summary>
    public double[] Products { get; } = new double[program.RowCount];

    /// <summary>What the step should make of each product.</summary>
    public double[] Aims { get; } = new double[program.RowCount];

    /// <summary>What each slack is expected to gain, along the step, beyond its tangent. Curvature makes it negative.</summary>
    public double[] Bends { get; } = new double[program.RowCount];

    public double[] SlackChanges { get; } = new double[program.RowCount];

    public double[] MultiplierChanges { get; } = new double[program.RowCount];

    /// <summary>Linearises at a point, with no aims and no bends. False if rounding has spoilt the matrix.</summary>
    public bool Factor(double[] slacks, double[] multipliers)
    {
        int order = direction.Length;
        for (int row = 0; row < slacks.Length; row++)
        {
            (Products[row], Aims[row], Bends[row]) = (slacks[row] * multipliers[row], 0, 0);
        }

        Array.Clear(matrix);
        for (int i = 0; i < constraints.Length; i++)
        {
            constraints[i].Differentiate(slacks.AsSpan(0, order), slacks[order + i], Products[order + i], Gradient(i), matrix);
        }

        for (int i = 0; i < order; i++)
        {
            rewards[i] = program.Rewards[i] * slacks[i];
            matrix[i * (order + 1)] = (matrix[i * (order + 1)] * (1 + Regularisation)) + Products[i];
        }

        return Cholesky.Factor(matrix, order);
    }

    /// <summary>Finds the changes that meet the aims.</summary>
    public void Solve()
    {
        int order = direction.Length;
        for (int i = 0; i < order; i++)
        {
            direction[i] = rewards[i] + Aims[i];
        }

        for (int i = 0; i < constraints.Length; i++)
        {
            constraints[i].AddScaled(Gradient(i), Aims[order + i] - (Products[order + i] * Bends[order + i]), direction);
        }

        Cholesky.Solve(matrix, direction);
        direction.CopyTo(SlackChanges, 0);
        for (int i = 0; i < constraints.Length; i++)
        {
            SlackChanges[order + i] = Bends[order + i] + constraints[i].Along(Gradient(i), direction);
        }

        for (int row = 0; row < Products.Length; row++)
        {
            MultiplierChanges[row] = (Aims[row] / Products[row]) - 1 - SlackChanges[row];
        }
    }

    private Span<double> Gradient(int constraint) => gradients.AsSpan(constraint * Constraint.MaxTerms, Constraint.MaxTerms);
}
